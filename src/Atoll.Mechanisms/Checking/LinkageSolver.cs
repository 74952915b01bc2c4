using System.Numerics;
using Atoll.Mechanisms.Drawings;

namespace Atoll.Mechanisms.Checking;

/// <summary>
/// Finds a drawing's pose for an input from a pose nearby, group by group. It shares no code with any search, and
/// serves groups that have no closed form as it does dyads. Not thread-safe.
/// </summary>
internal sealed class LinkageSolver
{
    /// <summary>
    /// A pose less regular than this is a dead point. Lengths that are wrong by its square, 1e-12, could not tell.
    /// </summary>
    public const double DeadPoint = 1e-6;

    /// <summary>
    /// The share by which a Jacobian may change in one step. It takes a whole one to become singular.
    /// </summary>
    private const double Caution = 0.2;

    /// <summary>In the solver's unit of input: 4° of a crank.</summary>
    private const double LongestStep = 0.07;

    private readonly Drawing drawing;
    private readonly GroupSolver[] solvers;
    private readonly Complex[] drawn, pivots;
    private readonly Complex inputSpan;

    /// <param name="shapeOf">
    /// Where a body's joints are on it, by joint, if that is not as drawn. The ground's are in the world.
    /// </param>
    public LinkageSolver(Drawing drawing, Func<int, Complex[]>? shapeOf = null)
    {
        (this.drawing, Units) = (drawing, SolverUnits.Of(drawing));
        drawn = new Complex[drawing.Joints.Count];
        var (shapes, known) = (new Complex[drawing.BodyCount][], new bool[drawn.Length]);
        for (var joint = 0; joint < drawn.Length; joint++)
            (drawn[joint], known[joint]) = (Units.FromWorld(drawing.PositionOf(joint)), drawing.Ground.Carries(joint));
        for (var body = 0; body < shapes.Length; body++)
            shapes[body] = shapeOf is null ? drawn : Array.ConvertAll(shapeOf(body), Units.FromWorld);

        var (from, to) = drawing.Input.Joints;
        var driven = shapes[Math.Max(0, drawing.BodyOf(drawing.Input.Joints))];
        inputSpan = drawn[to] - drawn[from];
        inputSpan *= drawing.HasCrank ? (driven[to] - driven[from]).Magnitude / inputSpan.Magnitude : 1;

        // Slots and the actuator are measured in the drawn pose, which stands in the place of the ground's shape.
        (pivots, shapes[0]) = (shapes[0], drawn);
        Groups = [.. AssurGroup.Decompose(drawing).Select(group => new GroupEquations(drawing, group, shapes, known))];
        solvers = Array.ConvertAll(Groups, group => new GroupSolver(group));
    }

    public SolverUnits Units { get; }

    public GroupEquations[] Groups { get; }

    /// <summary>
    /// The drawn pose, with its rates. It may be a dead point; null if it is not even near a solution.
    /// </summary>
    public LinkageState? Start()
    {
        var state = new LinkageState(Units, 0, drawn.Length, Groups.Length);
        for (var joint = 0; joint < drawn.Length; joint++)
            state.Positions[joint] = drawing.Ground.Carries(joint) ? pivots[joint] : drawn[joint];
        return Correct(state) || state.Regularity < DeadPoint ? state : null;
    }

    /// <summary>Null if Newton's method does not settle from there.</summary>
    public LinkageState? Solve(LinkageState near, double input) =>
        near.Predict(input) is var state && Correct(state) ? state : null;

    private bool Correct(LinkageState state)
    {
        var input = state.Input / Units.Input;
        var (actuatorLength, step) = (inputSpan.Magnitude + input, LongestStep);

        // The equations hold only the square of an actuator's length, and would let its ends pass through each other.
        if (actuatorLength <= 0 && !drawing.HasCrank)
            return false;
        for (var index = 0; index < Groups.Length; index++)
        {
            if (Groups[index].Unknowns.Count == 0)
            {
                TurnCrank(state, input);
                state.Transmissions[index] = 90;
            }
            else
            {
                var solver = solvers[index];
                var closed = solver.Close(state.Positions, actuatorLength);
                if ((solver.Sign == 0 ? 0 : solver.Regularity) is var regularity && regularity < state.Regularity)
                    (state.Regularity, state.WeakestGroup) = (regularity, index);
                if (!closed)
                    return false;
                solver.Differentiate(state, actuatorLength);
                (state.Signs[index], state.Transmissions[index]) = (solver.Sign, solver.Transmission(state.Positions));
                var bySpeed = Caution / solver.RelativeChange(state.Velocities);
                var byAcceleration = Math.Sqrt(Caution / solver.RelativeChange(state.Accelerations));
                step = Math.Min(step, Math.Min(bySpeed, byAcceleration));
            }

            foreach (var carried in Groups[index].Carried)
            {
                carried.Place(state.Positions);
                carried.Place(state.Velocities);
                carried.Place(state.Accelerations);
            }
        }

        state.SafeStep = step * Units.Input;
        return step > 0;
    }

    private void TurnCrank(LinkageState state, double radians)
    {
        var (pivot, tip) = drawing.Input.Joints;
        var crank = inputSpan * Complex.FromPolarCoordinates(1, radians);
        state.Positions[tip] = state.Positions[pivot] + crank;
        (state.Velocities[tip], state.Accelerations[tip]) = (Complex.ImaginaryOne * crank, -crank);
    }
}
