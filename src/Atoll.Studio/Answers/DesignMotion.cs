using System.Text.Json;
using System.Text.Json.Serialization;
using Atoll.Jobs;
using Atoll.Mechanisms.Animation;
using Atoll.Mechanisms.Model;

namespace Atoll.Studio.Answers;

/// <summary>A design through its travel. Links and slots name joints by their place in <see cref="Joints"/>.</summary>
/// <param name="Cycles">The last pose leads on to the first; otherwise it runs back through them.</param>
/// <param name="Poses">Each joint's x, y and, on a sphere, z. There are none if it cannot move.</param>
internal sealed record DesignMotion(
    bool Cycles, MotionJoint[] Joints, MotionLink[] Links, MotionSlot[] Slots, int[]? Actuator, double[][][] Poses)
{
    private const int UsualPoses = 120, MostPoses = 720;

    public static DesignMotion Of(DesignRequest request)
    {
        var poses = request.Keys.Optional("poses")?.AsWhole("poses") ?? UsualPoses;
        if (poses is < 2 or > MostPoses)
            throw request.Keys.Required("poses").Refuse("poses", $"from 2 to {MostPoses}");
        if (request.Keys.Optional(DrawingFormat.Key) is { } drawing)
        {
            request.Keys.AllowOnly(DrawingFormat.Key, "poses");
            return Of(DrawingMotion.Of(DrawingFormat.Read(drawing, radians: false), (int)poses));
        }

        var (job, design) = request.Read("poses");
        return Of(job.Mechanism.Animate(design, (int)poses));
    }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, MotionJsonContext.Default.DesignMotion);

    private static DesignMotion Of(Motion? motion) => motion is null ? new(false, [], [], [], null, []) : new(
        motion.Cycles,
        [.. motion.Joints.Select(joint => new MotionJoint(joint.Name, Word(joint.Kind)))],
        [.. motion.Links.Select(link => new MotionLink(Word(link.Kind), [.. link.Joints]))],
        [.. motion.Slots.Select(guide => new MotionSlot(
            guide.Slot.Joint, [guide.Slot.Along.From, guide.Slot.Along.To], [guide.Stroke.From, guide.Stroke.To]))],
        motion.Actuator is { } ends ? [ends.From, ends.To] : null,
        [.. motion.Poses.Select(pose => pose.Places
            .Select(place => motion.Spherical ? new[] { place.X, place.Y, place.Z } : [place.X, place.Y]).ToArray())]);

    private static string Word(Enum kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());
}

internal sealed record MotionJoint(string Name, string Kind);

internal sealed record MotionLink(string Kind, int[] Joints);

/// <param name="Stroke">The part of the line that the joint uses, as lengths from the line's first joint.</param>
internal sealed record MotionSlot(int Joint, int[] Along, double[] Stroke);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(DesignMotion))]
internal sealed partial class MotionJsonContext : JsonSerializerContext;
