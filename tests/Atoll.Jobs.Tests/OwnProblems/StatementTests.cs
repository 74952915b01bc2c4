using System.Text;
using Atoll.Jobs.Documents;
using Atoll.Testing;

namespace Atoll.Jobs.Tests.OwnProblems;

public sealed class StatementTests
{
    private const string Opening = "mechanism: formula\nvariables: {d: [1, 2], D: [3, 4], width: [0, 1]}\n";

    [Theory]
    [InlineData("minimise: d + widht", "line 3, column 15", "unknown name 'widht'. Did you mean 'width'?")]
    [InlineData("minimise: 'd + Width'", "line 3, column 16", "Did you mean 'width'?")]
    [InlineData("minimise: >\n  d\n  + sqr(D)", "line 5, column 5", "unknown function 'sqr'. Did you mean 'sqrt'?")]
    [InlineData("minimise: \"d\\n + \\u03c0 + q\"", "line 3, column 27", "Known: d, D, width, pi")]
    [InlineData("minimise: d\nsubjectTo: ['d <= D', \"2d <= 1\"]", "line 4, column 25", "operator is missing")]
    [InlineData("minimise: d\nsubjectTo:\n- d < D", "line 5, column 5", "write <=")]
    [InlineData("minimise: d\nsubjectTo: d = D", "line 4, column 14", "<=, >= or ==")]
    [InlineData("minimise: d\nsubjectTo: d - D", "line 4, column 17", "a constraint needs")]
    [InlineData("minimise: d\nsubjectTo: [min(d, D) <= 1]", "line 4, column 16", "needs quotes")]
    [InlineData("let: {a: b, b: d}\nminimise: a", "line 3, column 10", "only those before it")]
    [InlineData("let: {d: 1}\nminimise: d", "line 3", "'d' has a meaning already")]
    [InlineData("minimise: d *", "line 3, column 14", "the formula ends")]
    [InlineData("minimise: d * (D + ) - 1", "line 3, column 20", "')' cannot stand here")]
    [InlineData("minimise: max(d, * 2)", "line 3, column 18", "'*' cannot stand here")]
    [InlineData("minimise: d(D)", "line 3, column 11", "put * before the bracket")]
    [InlineData("minimise: atan2(d)", "column 11", "has 1 argument, but takes 2")]
    [InlineData("minimise: System.IO.File.Delete(d)", "column 17", "'.' cannot stand here")]
    [InlineData("minimise: d <= D", "column 13", "belongs under subjectTo")]
    [InlineData("minimise: 1 / 0", "column 11", "no finite value")]
    [InlineData("minimise: sum(i, 1, d, i)", "column 21", "depends on no variable")]
    [InlineData("minimise: sum(i, 1, 9e8, sum(k, 1, 9e8, 0))", "line 3, column 41", "50,000 operations")]
    [InlineData("minimise: [d, D, d, D]", "line 3", "a list of two or three")]
    [InlineData("minimise: d\nmaximise: D", "line 4", "not both")]
    [InlineData("minimize: d", "line 3", "Did you mean 'minimise'?")]
    [InlineData("minimise: d\nbounds: {d: 1}", "line 4", "under variables")]
    [InlineData("minimise: d\nprogram: beam", "line 4", "It is a key of program")]
    [InlineData("minimise: [d, D]\nmethod: {narrowings: 2}", "line 4", "seeks a front")]
    public void A_fault_is_named_with_its_place(string rest, string place, string cause) =>
        RefusalAssert.Says(() => Job.FromJson(Opening + rest), $"{place}:", cause);

    [Theory]
    [InlineData("formula, minimise: x, variables: {x: [2, 1]}", "lower bound first")]
    [InlineData("formula, minimise: x, variables: {x: {range: [0, 1], step: 0}}", "above 0")]
    [InlineData("formula, minimise: x, variables: {x: {range: [0, 1], step: 2}}", "at most the width")]
    [InlineData("formula, minimise: x, variables: {x: {range: [0, 1], stpe: 1}}", "Did you mean 'step'?")]
    [InlineData("formula, minimise: x, variables: {x: {values: []}}", "1 to 10,000 numbers")]
    [InlineData("formula, minimise: x, variables: {x: [0, 1e200]}", "within 1E+100")]
    [InlineData("formula, minimise: x, variables: {x: 1, x: 2}", "given again")]
    [InlineData("formula, minimise: x, variables: {a-b: 1}", "is no name")]
    [InlineData("formula, minimise: x, variables: [x]", "must be a map")]
    [InlineData("formula, minimise: 'x[3]', variables: {x: {range: [0, 1], count: 2}}", "only x[1] to x[2]")]
    [InlineData("formula, minimise: x1, variables: {x: {range: [0, 1], count: 1000}, y: 1}", "over 1000 variables")]
    [InlineData("formula, minimise: 1", "has no variables")]
    [InlineData("program, variables: {x: 1}", "needs a program")]
    [InlineData("program, variables: {x: 1}, program: 'sh -c reboot'", "--program NAME=COMMAND")]
    [InlineData("program, variables: {x: 1}, program: {command: reboot}", "must be a single value")]
    [InlineData("program, variables: {x: 1}, program: a, command: reboot", "unknown key 'command'")]
    [InlineData("program, variables: {x: 1}, program: a, maximise: true", "a short name")]
    [InlineData("four-bar, variables: {x: 1}", "It is a key of formula, program")]
    public void A_faulty_statement_is_refused(string job, string cause) =>
        RefusalAssert.Says(() => Job.FromJson($"{{mechanism: {job}}}"), cause);

    [Fact]
    public void A_column_in_JSON_counts_characters() => RefusalAssert.Says(
        () => Job.FromJson("""{"name": "Größe", "mechanism": "formula", "variables": {"é": 1}, "minimise": "é + f"}"""),
        "line 1, column 83:");

    [Fact]
    public void Length_and_nesting_are_taken_up_to_their_limits_and_refused_beyond()
    {
        static string Nested(int depth) => $"{Opening}minimise: {new string('(', depth)}d{new string(')', depth)}";
        static string Repeated(string part, int times) =>
            $"{Opening}minimise: d{string.Concat(Enumerable.Repeat(part, times))}";

        Assert.All(
            [Nested(64), Repeated("+D", 40_000), Repeated("^1", 40_000), Repeated("-", 100_000) + "D"],
            job => Assert.Equal(3, Job.FromJson(job).Mechanism.Variables.Count));
        RefusalAssert.Says(() => Job.FromJson(Nested(90_000)), "column 75", "limit of 64");
        RefusalAssert.Says(() => Job.FromJson(Repeated("d", 100)), "100 characters");
        RefusalAssert.Says(() => Job.FromJson(Repeated("+D", 60_000)), "50,000 operations");
        RefusalAssert.Says(() => Job.FromJson(Repeated("+D", 100_000)), "at most 200,000");
    }

    [Fact]
    public void Names_keep_their_case_in_options_designs_and_the_stored_job()
    {
        var job = Job.FromJson(Opening + "let: {a: D - d, A: 10 * a}\nminimise: A + a").With(
            new Dictionary<string, object?>(JobKeys.Comparer) { ["variables.D"] = 7, ["Variables.d"] = 5 });

        var stored = Job.FromJson(job.ToJson());
        var design = DesignFile.Read(DocumentReader.Parse("design: {D: 7, width: 0, d: 5}", "file"), stored.Mechanism);

        var assessment = stored.Mechanism.Assess(design.Design);
        Assert.Equal((job.ToJson(), 22, true), (stored.ToJson(), assessment.Objective, assessment.Feasible));
        Assert.Contains("depends on width", Assert.Single(stored.Mechanism.Notes));
        var (twice, fourBar) = (DocumentReader.Parse("design: {r1: 1, R1: 2}", "file"), JobLoader.Load("hybrid-25"));
        RefusalAssert.Says(() => DesignFile.Read(twice, fourBar.Mechanism), "given again");
    }

    [Fact]
    public void A_damaged_job_is_read_or_refused_cleanly() => DamagedInput.ForAll(
        DamagedInput.Of(File.ReadAllBytes(Repository.PathOf("examples/formulas/pressure-vessel.yaml"))), 600,
        bytes => Assert.True(RefusalAssert.IsCleanOrAbsent(() => Job.FromJson(Encoding.UTF8.GetString(bytes)), "job")));
}
