using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Atoll.Evolution.Settings;
using Atoll.Jobs.Diagnostics;

namespace Atoll.Jobs.Files;

/// <param name="Number">As NumPy counts its axes.</param>
/// <param name="Stride">In items.</param>
internal readonly record struct ArrayAxis(int Number, int Length, long Stride);

/// <summary>
/// An array of numbers in NumPy's .npy format. Pickled objects, which are programs, are never loaded.
/// </summary>
internal sealed partial class NumpyArray
{
    /// <summary>NumPy's own limit for a file that it does not trust.</summary>
    private const int LongestHeader = 10_000;

    private readonly ReadOnlyMemory<byte> data;
    private readonly List<NumberType> parts = [];

    /// <param name="name">Within an .npz; else empty.</param>
    public NumpyArray(string name, byte[] bytes, InputLocation file)
    {
        Name = name;
        var (start, length) = bytes switch
        {
            [0x93, _, _, _, _, _, 1, _, var low, var high, ..] => (10, low + 256L * high),
            [0x93, _, _, _, _, _, 2 or 3, _, _, _, _, _, ..] =>
                (12, BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8))),
            _ => throw file.Refuse("this is no .npy file of version 1, 2 or 3. Save it again with numpy.save."),
        };
        if (length > LongestHeader)
            throw file.Refuse($"this array's header is longer than {LongestHeader:N0} bytes, the most allowed.");
        var header = start + length > bytes.Length ? "" : Encoding.UTF8.GetString(bytes, start, (int)length);
        var (type, order, shape) = (TypeIn().Match(header), OrderIn().Match(header), ShapeIn().Match(header));
        if (!type.Success || !order.Success || !shape.Success)
            throw file.Refuse("this array's header is damaged. Save it again with numpy.save.");
        List<int> lengths =
            [.. shape.Groups[1].Captures.Select(each => int.Parse(each.Value, CultureInfo.InvariantCulture))];
        Shape = $"({MessageText.List(lengths.Select(each => $"{each}"))}{(lengths.Count == 1 ? "," : "")})";
        data = bytes.AsMemory(start + (int)length);
        Fault = ReadType(type.Groups[1].Value);
        if (Fault is null && lengths.Aggregate((double)ItemSize, (size, each) => size * each) > data.Length)
            throw file.Refuse($"this array has the shape {Shape}, but the file ends too soon for that. Save it again.");

        // In Fortran's order the first index runs fastest, and in C's the last.
        List<int> Faster(int axis) => order.Groups[1].Value == "True" ? lengths[..axis] : lengths[(axis + 1)..];
        Axes = [.. lengths.Select((each, axis) =>
            new ArrayAxis(axis, each, Faster(axis).Aggregate(1L, (stride, other) => stride * other)))];
    }

    public string Name { get; }

    /// <summary>As NumPy prints it.</summary>
    public string Shape { get; }

    public IReadOnlyList<ArrayAxis> Axes { get; }

    /// <summary>Why its items are no numbers; null if they are.</summary>
    public string? Fault { get; }

    /// <summary>
    /// One for each number of an item: a record's fields, or x and y for a complex number. Else empty.
    /// </summary>
    public List<string> Headings { get; } = [];

    private int ItemSize { get; set; }

    /// <param name="index">Counted in the order of the file.</param>
    public IEnumerable<double> Item(long index) =>
        parts.Select(part => part.Read(data.Span.Slice((int)(index * ItemSize) + part.Offset, part.Size)));

    private string? ReadType(string description)
    {
        var isRecord = description[0] == '[';
        List<(string Name, string Code)> fields = isRecord
            ? [.. Field().Matches(description).Select(field => (field.Groups[1].Value, field.Groups[2].Value))]
            : [("", description[1..^1])];
        var fault = fields.Exists(field => field.Code.Contains('O'))
            ? "this array holds pickled Python objects, which are never loaded. Save each curve as an array of numbers."
            : $"this array holds {MessageText.Shorten(description)}, but must hold numbers. Convert it with astype.";

        // A field that is itself an array or a record has brackets of its own.
        if (isRecord && fields.Count != Field().Replace(description, "(").Count(letter => letter == '('))
            return fault;
        foreach (var (name, code) in fields)
        {
            if (Code().Match(code) is not { Success: true, Groups: [_, var order, { Value: [var kind] }, var digits] })
                return fault;
            var size = int.Parse(digits.Value, CultureInfo.InvariantCulture);
            var type = kind == 'c'
                ? new NumberType('f', ItemSize, size / 2, order.Value == ">")
                : new NumberType(kind, ItemSize, size, order.Value == ">");
            ItemSize += kind == 'U' ? 4 * size : size;

            // A record's text and padding are passed over.
            if (!type.IsKnown)
                continue;
            parts.AddRange(kind == 'c' ? [type, type with { Offset = type.Offset + type.Size }] : [type]);
            Headings.AddRange(kind == 'c' ? [$"{name} x".Trim(), $"{name} y".Trim()] : isRecord ? [name] : []);
        }

        return parts.Count > 0 ? null : fault;
    }

    [GeneratedRegex("""['"]descr['"]\s*:\s*('[^']*'|"[^"]*"|\[.*\])""", RegexOptions.Singleline)]
    private static partial Regex TypeIn();

    [GeneratedRegex("""['"]fortran_order['"]\s*:\s*(True|False)""")]
    private static partial Regex OrderIn();

    [GeneratedRegex("""['"]shape['"]\s*:\s*\((?>\s*([0-9]{1,9})L?\s*(?:,|(?=\)))){0,64}\s*\)""")]
    private static partial Regex ShapeIn();

    [GeneratedRegex("""\(\s*['"]([^'"]*)['"]\s*,\s*['"]([^'"]*)['"]\s*\)""")]
    private static partial Regex Field();

    [GeneratedRegex(@"^([<>|=]?)([fiucbSUVMm])([0-9]{1,4})(?:\[\w+\])?$")]
    private static partial Regex Code();

    /// <param name="Offset">In bytes from the item's start, like <paramref name="Size"/>.</param>
    private readonly record struct NumberType(char Kind, int Offset, int Size, bool BigEndian)
    {
        public bool IsKnown => (Kind, Size) is ('f', 2 or 4 or 8 or 16) or ('i' or 'u', 1 or 2 or 4 or 8);

        public double Read(ReadOnlySpan<byte> stored)
        {
            UInt128 bits = 0;
            for (var index = 0; index < Size; index++)
                bits = (bits << 8) | stored[BigEndian ? index : Size - 1 - index];
            return (Kind, Size) switch
            {
                ('u', _) => (ulong)bits,
                ('i', _) => (long)(ulong)bits << (64 - 8 * Size) >> (64 - 8 * Size),
                (_, 2) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
                (_, 4) => BitConverter.UInt32BitsToSingle((uint)bits),
                (_, 8) => BitConverter.UInt64BitsToDouble((ulong)bits),
                _ => Extended((ulong)bits, (ushort)(bits >> 64)),
            };
        }

        /// <summary>A long double of x86, whose first bit is written out. Another processor's is read as NaN.</summary>
        private static double Extended(ulong digits, int head) =>
            digits >> 63 == 0 && (digits != 0 || (head & 0x7FFF) != 0)
                ? double.NaN
                : (head >> 15 == 0 ? 1 : -1) * Math.ScaleB(digits, (head & 0x7FFF) - 16383 - 63);
    }
}
