using Atoll.Jobs;
using Atoll.Jobs.Documents;
using Atoll.Mechanisms.Model;

namespace Atoll.Reports.Tests.Exports;

public sealed class DrawingJobTests
{
    private const string File = "mechanism.yaml";

    [Theory]
    [MemberData(nameof(SampleRuns.Families), MemberType = typeof(SampleRuns))]
    public void The_drawing_of_every_planar_family_is_a_job_that_gets_the_same_verdict(string id)
    {
        var result = SampleRuns.Run(id);
        using var folder = result.Written();
        var planar = id is not ("spherical-four-bar" or "spherical-stephenson" or "link-shape");
        Assert.Equal(planar, Path.Exists(folder.PathOf(File)));
        if (!planar)
            return;

        var (job, found) = (JobLoader.Load(folder.PathOf(File)), result.Assessment!);
        var again = job.Mechanism.Assess(job.Mechanism.DesignOf(job.Mechanism.Specification.Drawing!)!);

        Assert.Equal((result.Job.Name, result.Job.LengthUnit), (job.Name, job.LengthUnit));
        Assert.All(again.Checks, check => Assert.True(check.Passed, check.Detail));
        Assert.All(["size", "material", "links"], name => Assert.Equal(Figure(found, name), Figure(again, name), 1e-9));

        // The steering also judges the angles at the driven ends of its rods.
        var (before, after) = (Transmission(found), Transmission(again));
        Assert.InRange(after.Value!.Value - before.Value!.Value, -1e-6, id == "ackermann" ? 90 : 1e-6);
        Assert.Equal(before.Limit, after.Limit);
    }

    [Theory]
    [MemberData(nameof(SampleDrawings.All), MemberType = typeof(SampleDrawings))]
    [InlineData("hostile")]
    public void A_drawing_reads_back_to_the_last_bit(string id)
    {
        using var report = SampleDrawings.Report(id);
        var again = JobLoader.Load(report.PathOf(File)).Mechanism.Specification.Drawing!;

        Assert.Equal(report.Drawing.Joints, again.Joints);
        Assert.Equal(JsonText.Write(DrawingFormat.Write(report.Drawing)), JsonText.Write(DrawingFormat.Write(again)));
    }

    private static double Figure(Assessment assessment, string name) =>
        assessment.Figures.Single(figure => figure.Name == name).Value;

    private static Check Transmission(Assessment assessment) =>
        assessment.Checks.Single(check => check.Name == "minTransmission");
}
