using System.Runtime.InteropServices;
using Atoll.Evolution.Plans;
using Atoll.Evolution.Runs;
using Atoll.Evolution.Storage;
using Google.Protobuf;

namespace Atoll.Cluster.Protocol;

/// <summary>Puts the search's own values into messages, and takes them out.</summary>
internal static class Payload
{
    /// <summary>Nobody may write to <paramref name="bytes"/> afterwards.</summary>
    public static ByteString Wrap(byte[] bytes) => UnsafeByteOperations.UnsafeWrap(bytes);

    public static ByteString Pack<T>(T value, Action<BinaryWriter, T> write) =>
        Wrap(BinaryFormat.Encode(writer => write(writer, value)));

    public static T Unpack<T>(this ByteString bytes, Func<BinaryReader, T> read) =>
        BinaryFormat.Decode(bytes.Unwrap(), read);

    /// <summary>Without a copy where that can be. Nobody may write to the result.</summary>
    public static byte[] Unwrap(this ByteString bytes) =>
        MemoryMarshal.TryGetArray(bytes.Memory, out var part) && part.Count == part.Array!.Length
            ? part.Array
            : bytes.ToByteArray();

    public static FootprintRecord ToRecord(this SearchFootprint footprint) => new()
    {
        Islands = footprint.Islands,
        ForIsland = footprint.ForIsland,
        ForThread = footprint.ForThread,
        ForNode = footprint.ForNode,
        Record = footprint.Record,
        Program = footprint.Program,
    };

    public static SearchFootprint ToFootprint(this FootprintRecord record) =>
        new(record.Islands, record.ForIsland, record.ForThread, record.ForNode, record.Record)
        {
            Program = record.Program,
        };

    public static ProgressRecord ToRecord(this RunProgress progress)
    {
        var record = new ProgressRecord
        {
            Stage = progress.Stage,
            Epochs = progress.Epochs,
            Evaluations = progress.Evaluations,
            Seconds = progress.Seconds,
            Feasible = progress.Feasible,
            Share = progress.Share,
        };
        if (progress.Objective is { } objective)
            record.Objective = objective;
        if (progress.Front is var (designs, hypervolume, effort))
        {
            record.Front = new() { Designs = designs, Hypervolume = hypervolume };
            record.Front.EvaluationsByLinks.Add(effort.ToDictionary(part => part.Links, part => part.Evaluations));
        }

        return record;
    }

    public static RunProgress ToProgress(this ProgressRecord record) => new(
        record.Stage, record.Epochs, record.Evaluations, record.Seconds,
        record.HasObjective ? record.Objective : null, record.Feasible, record.Share)
    {
        Front = record.Front is { } front ? ToProgress(front) : null,
    };

    private static FrontProgress ToProgress(FrontRecord front) => new(
        front.Designs,
        front.Hypervolume,
        [.. front.EvaluationsByLinks.OrderBy(part => part.Key).Select(part => new LinksEffort(part.Key, part.Value))]);
}
