namespace Atoll.Evolution.Outputs;

/// <summary>
/// An <see cref="OutputProblem"/> at one point, for one thread's descents. Its outputs are the objectives, minimised,
/// and then the constraints, scaled so that 1 is a large miss.
/// </summary>
internal interface IPointModel
{
    int Outputs { get; }

    /// <summary>Otherwise a constraint must be at most 0.</summary>
    bool IsEquality(int output);

    /// <summary>Goes to a point. An output that cannot be had there is NaN.</summary>
    void Evaluate(double[] genes, Span<double> outputs);

    /// <summary>The slopes of one output at that point, by each gene that is free and continuous.</summary>
    void Differentiate(int output, Span<double> slopes);
}
