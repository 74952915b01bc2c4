using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Formatting;
using Atoll.Reports.Reviews;

namespace Atoll.Reports.Tests.Reviews;

public sealed class DesignReviewTests
{
    [Fact]
    public void Variables_on_their_bounds_are_named_with_the_side()
    {
        var (job, design) = SampleRuns.Published();
        Assert.DoesNotContain(
            DesignReview.Of(job, design).Warnings, warning => warning.Contains("bound", StringComparison.Ordinal));

        (job, design) = SampleRuns.Published(("rcx", 1.5), ("x0", -1.49999), ("y0", 1.49));
        Assert.Contains(
            "x0 is on its lower bound of -1.5 and rcx on its upper bound of 1.5. "
            + "Wider bounds may give a better design.",
            DesignReview.Of(job, design).Warnings);
    }

    [Fact]
    public void A_fixed_variable_and_an_angle_that_may_go_right_round_are_on_no_bound()
    {
        var (job, design) = SampleRuns.Published(("x0", 0), ("gamma", 0));
        Assert.Equal(["gamma"], OnBounds(job));
        var bounds = new Dictionary<string, object?> { ["bounds.x0"] = 0.0, ["bounds.gamma"] = new Interval(0, 360) };
        Assert.Empty(OnBounds(job.With(bounds)));

        IEnumerable<string> OnBounds(Job given) => given.Mechanism.Variables
            .Where((_, index) => DesignReview.Of(given, design).BoundOf(index) is not null)
            .Select(variable => variable.Name);
    }

    [Fact]
    public void A_poor_transmission_angle_a_near_change_point_and_a_loose_fit_are_warned_of()
    {
        var (job, design) = SampleRuns.Published(("r1", 1), ("r2", 0.4), ("r3", 0.701), ("r4", 0.7));
        var warnings = string.Join('\n', DesignReview.Of(job, design).Warnings);
        Assert.All(["transmission angle", "change point", "fit is loose"], words =>
            Assert.Contains(words, warnings, StringComparison.Ordinal));
    }

    [Fact]
    public void Each_length_is_reported_in_its_worse_direction_with_the_worst_first()
    {
        var (job, design) = SampleRuns.Published();
        var sensitivity = DesignReview.Of(job, design, new(0.01)).Sensitivity!;
        double Objective(string name, double change) =>
            job.Mechanism.Assess(SampleRuns.Published((name, design.ValueOf(name, job) + change)).Design).Objective;
        string[] lengths = ["r1", "r2", "r3", "r4"];
        var expected = lengths.Select(name => (name, Math.Max(Objective(name, 0.01), Objective(name, -0.01))))
            .OrderByDescending(each => each.Item2).ToList();

        Assert.Equal(expected, sensitivity.Deviations.Select(each => (each.Name, each.Assessment.Objective)));
        Assert.StartsWith(
            $"{expected[0].name} matters most: off by 0.01, it takes the objective from 0.00909 to "
                + $"{NumberFormat.Short(expected[0].Item2, 3)} and",
            sensitivity.Summary, StringComparison.Ordinal);
        var all = SampleRuns.Published(
            [.. sensitivity.Deviations.Select(each => (each.Name, design.ValueOf(each.Name, job) + each.Change))]);
        Assert.Equal(job.Mechanism.Assess(all.Design).Objective, sensitivity.AllAtOnce.Assessment.Objective);
    }

    [Fact]
    public void A_tolerance_that_stops_the_crank_names_the_check_that_fails()
    {
        var (job, design) = SampleRuns.Published(("r1", 1), ("r2", 0.4), ("r3", 0.701), ("r4", 0.7));
        Assert.All(DesignReview.Of(job, design, new(0.002)).Sensitivity!.Deviations, each =>
            Assert.Contains("grashof", each.FailedChecks));
        Assert.Matches("can fail .*grashof", DesignReview.Of(job, design, new(0.002)).Sensitivity!.Summary);
        Assert.All(
            DesignReview.Of(job, design, new(0.0005)).Sensitivity!.Deviations, each => Assert.Empty(each.FailedChecks));
        Assert.EndsWith(
            "from being assembled.", DesignReview.Of(job, design, new(0.3)).Sensitivity!.Summary,
            StringComparison.Ordinal);
    }

    [Fact]
    public void The_tolerance_follows_the_size_of_the_design_or_of_each_length()
    {
        var (job, design) = SampleRuns.Published(("r1", 340));
        Assert.Equal(new LengthTolerance(0.2), LengthTolerance.For(job.Mechanism.Variables, design));

        (job, design) = SampleRuns.Published();
        var sensitivity = DesignReview.Of(job, design, LengthTolerance.Parse(" 2 % ", "--tolerance")).Sensitivity!;
        Assert.Equal("2%", sensitivity.ToleranceText);
        Assert.All(sensitivity.Deviations, each =>
            Assert.Equal(0.02 * design.ValueOf(each.Name, job), Math.Abs(each.Change), 1e-15));
    }

    [Theory]
    [MemberData(nameof(SampleRuns.Families), MemberType = typeof(SampleRuns))]
    public void Every_family_has_a_length_that_matters_most(string id)
    {
        var result = SampleRuns.Run(id);
        var worst = DesignReview.Of(result.Job, result.Design!, new(1, Percent: true)).Sensitivity!.Deviations[0];
        var growth = worst.Assessment.Objective - result.Assessment!.Objective;
        Assert.False(id == "motor-rocker" ? growth >= 0 : growth <= 0);
    }

    [Fact]
    public void A_test_function_has_no_lengths_to_be_wrong()
    {
        var job = JobLoader.Load("sphere");
        Assert.Null(DesignReview.Of(job, new Design(new double[job.Mechanism.Variables.Count], [])).Sensitivity);
    }

    [Theory]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("-0.1")]
    [InlineData("0,1")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    [InlineData("100%")]
    [InlineData("0.1 mm")]
    public void A_bad_tolerance_is_refused_with_what_is_allowed(string text) => Assert.StartsWith(
        $"--tolerance is '{text}', but must be",
        Assert.Throws<InputException>(() => LengthTolerance.Parse(text, "--tolerance")).Message,
        StringComparison.Ordinal);
}
