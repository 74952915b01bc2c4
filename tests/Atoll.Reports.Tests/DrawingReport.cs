using Atoll.Jobs;
using Atoll.Mechanisms.Drawings;
using Atoll.Mechanisms.Model;
using Atoll.Testing;

namespace Atoll.Reports.Tests;

/// <summary>A job with a drawing, and the folder that holds its report.</summary>
internal sealed class DrawingReport : IDisposable
{
    private readonly TemporaryFolder folder = new();

    /// <param name="text">A job file.</param>
    public DrawingReport(string text)
    {
        Job = JobLoader.Load(folder.Write("drawn.yaml", text));
        Drawing = Job.Mechanism.Specification.Drawing!;
        Design = Job.Mechanism.DesignOf(Drawing)!;
        Motion = Job.Mechanism.Animate(Design, 360)!;
        ReportWriter.Write(Job, Design, folder.Path);
    }

    public Job Job { get; }

    public Drawing Drawing { get; }

    public Design Design { get; }

    public Motion Motion { get; }

    public string PathOf(string file) => folder.PathOf(file);

    public void Dispose() => folder.Dispose();
}
