using Atoll.Mechanisms.Drawings;
using NetTopologySuite.Geometries;

namespace Atoll.Mechanisms.Checking;

/// <summary>A linkage's parts through its travel, for checks of how near they come to things.</summary>
internal sealed class SweptParts
{
    private readonly LinkageState[] states;
    private readonly double[] inputs;
    private readonly Dictionary<LinkageState, Coordinate[][]> outlines = [];

    /// <summary>
    /// It looks at the movement's own poses and one between every two, so at least every 2° of a crank.
    /// </summary>
    public SweptParts(LinkageMovement movement)
    {
        (Movement, Parts) = (movement, RigidPart.AllOf(movement));
        var samples = movement.Samples;
        states = [.. Enumerable.Range(0, 2 * samples.Length - 1).Select(index => index % 2 == 0
            ? samples[index / 2]
            : movement.Within((samples[index / 2].Input + samples[index / 2 + 1].Input) / 2))];
        inputs = Array.ConvertAll(states, state => state.Input);
        foreach (var state in states)
            outlines[state] = [.. Parts.Select(part => part.OutlineIn(state))];
        Slack = Model.Assessment.Slack * movement.Drawing.Size() + 10 * movement.Drawing.Rounding();
    }

    public LinkageMovement Movement { get; }

    public IReadOnlyList<RigidPart> Parts { get; }

    /// <summary>A length by which a limit may be missed.</summary>
    public double Slack { get; }

    public int Poses => states.Length;

    public Coordinate[] OutlineOf(int part, LinkageState state) =>
        outlines.TryGetValue(state, out var all) ? all[part] : Parts[part].OutlineIn(state);

    /// <summary>The least of a distance over the travel, refined between the poses, and the input there.</summary>
    /// <param name="far">A distance above this need not be exact.</param>
    /// <param name="near">At this or less, the first such pose will do.</param>
    public (double At, double Value) Least(Func<LinkageState, double> distance, double far, double near)
    {
        var negated = new double[states.Length];
        for (var pose = 0; pose < states.Length; pose++)
        {
            if ((negated[pose] = -distance(states[pose])) >= -near)
                return (inputs[pose], -negated[pose]);
        }

        var (at, value) = Sweep.Greatest(input => -distance(Movement.Within(input)), inputs, negated, -far);
        return (at, 0 - value);
    }
}
