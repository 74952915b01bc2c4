using System.Runtime.InteropServices;

namespace Atoll.Evolution.Storage;

/// <summary>
/// How search state is stored and sent: a version byte, then fields in a fixed order, little-endian, with a count
/// before each list. It holds no type names.
/// </summary>
internal static class BinaryFormat
{
    /// <summary>
    /// Version 2 adds a candidate's traits, and the effort and growth of a front; 3 its outputs, and failed points.
    /// </summary>
    public const byte Version = 3;

    public static byte[] Encode(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(Version);
        write(writer);
        return stream.ToArray();
    }

    /// <summary>For what may be large: it is first measured, and so leaves no outgrown buffers behind.</summary>
    public static byte[] EncodeLarge(Action<BinaryWriter> write)
    {
        using var counter = new CountingStream();
        write(new(counter));
        var bytes = GC.AllocateUninitializedArray<byte>(1 + counter.Count);
        using var writer = new BinaryWriter(new MemoryStream(bytes));
        writer.Write(Version);
        write(writer);
        return bytes;
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or come from a later release.</exception>
    public static T Decode<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new VersionedReader(new MemoryStream(bytes));
        try
        {
            if ((reader.Version = reader.ReadByte()) is 0 or > Version)
            {
                throw new InvalidDataException(
                    $"The search state has format {reader.Version}; this release reads 1 to {Version}.");
            }

            var value = read(reader);
            return reader.BaseStream.Position == bytes.Length
                ? value
                : throw new InvalidDataException("The search state is longer than its job allows.");
        }
        catch (EndOfStreamException exception)
        {
            throw new InvalidDataException("The search state is cut short.", exception);
        }
    }

    /// <summary>Whether what is being read has the fields that came with a version.</summary>
    public static bool HasVersion(this BinaryReader reader, int version) =>
        reader is not VersionedReader versioned || versioned.Version >= version;

    public static void WriteList<T>(
        this BinaryWriter writer, IReadOnlyCollection<T> items, Action<BinaryWriter, T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            write(writer, item);
    }

    public static T[] ReadList<T>(this BinaryReader reader, Func<BinaryReader, T> read)
    {
        var items = new T[reader.ReadCount()];
        for (var index = 0; index < items.Length; index++)
            items[index] = read(reader);
        return items;
    }

    /// <summary>As they lie in memory, since every platform that Atoll runs on is little-endian.</summary>
    public static void WriteNumbers(this BinaryWriter writer, ReadOnlySpan<double> numbers)
    {
        writer.Write(numbers.Length);
        writer.Write(MemoryMarshal.AsBytes(numbers));
    }

    public static double[] ReadNumbers(this BinaryReader reader) => reader.ReadList(each => each.ReadDouble());

    /// <summary>Reads a list whose length the job has already fixed.</summary>
    public static void ReadNumbers(this BinaryReader reader, Span<double> destination)
    {
        var count = reader.ReadCount();
        if (count != destination.Length)
        {
            throw new InvalidDataException(
                $"The search state has {count} numbers where its job needs {destination.Length}.");
        }

        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(destination));
    }

    private static int ReadCount(this BinaryReader reader)
    {
        var count = reader.ReadInt32();
        return count >= 0 && count <= reader.BaseStream.Length ? count : throw new EndOfStreamException();
    }

    private sealed class CountingStream : MemoryStream
    {
        public int Count { get; private set; }

        public override void Write(byte[] buffer, int offset, int count) => Count += count;

        public override void Write(ReadOnlySpan<byte> buffer) => Count += buffer.Length;

        public override void WriteByte(byte value) => Count++;
    }

    private sealed class VersionedReader(Stream stream) : BinaryReader(stream)
    {
        public byte Version { get; set; }
    }
}
