namespace Atoll.Benchmarks;

/// <summary>
/// A measurement that prints its figures as Markdown. Every class that implements this is offered by name.
/// </summary>
internal interface IBenchmark
{
    string Name { get; }

    string Summary { get; }

    Task RunAsync(IReadOnlyList<string> arguments);
}
