using System.CommandLine;
using System.Text.RegularExpressions;
using Atoll.Cli.Terminal;
using Atoll.Evolution.Settings;
using Atoll.Jobs;
using Atoll.Testing;

namespace Atoll.EndToEnd.Tests;

/// <summary>Every option that a refusal of a file prints is typed as printed, and gives a job.</summary>
public sealed partial class HintTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("two-tracks.txt", "--curve 1", "--curve 2")]
    [InlineData("unordered-points.csv", "--order nearest", "--order given")]
    [InlineData("digitiser-three-sets.csv", "--curve 1", "--curve 2", "--curve 3")]
    [InlineData("poses-as-cos-sin.csv", "--columns x,y,cos,sin", "--columns x,y,-,-", "--columns -,-,x,y")]
    [InlineData("quoted-headings.txt")]
    [InlineData("curve.svg")]
    [InlineData("curve.npy")]
    [InlineData("sphere-radius-55.csv")]
    public void A_reported_file_is_read_or_gets_hints_that_work(string name, params string[] hints) =>
        Assert.Equal(hints, Follow([Fixture(name)]));

    [Theory]
    [InlineData("x (mm),y (mm),theta (rad)\n0,0,0\n1,2,1\n3,3,2", "--columns 'x (mm),y (mm),crank (rad)'")]
    [InlineData("x,y,stroke\n0,0,0\n1,2,3\n3,3,5", "--input actuator")]
    [InlineData("x,y,qx,qy,qz,qw\n0,0,0,0,0,1\n1,2,0,0,0.6,0.8\n3,3,0,0,1,0", "--columns x,y,-,-,-,-")]
    [InlineData("cos,sin,x,y\n1,0,3,0\n0,1,0,2\n-1,0,-3,0", "--columns -,-,x,y")]
    [InlineData("x,y,crnak\n0,0,0\n1,2,30\n3,3,60", "--columns x,y,crank")]
    [InlineData("x,y,crank,input\n0,0,0,5\n1,2,30,9\n3,3,60,20", "--columns x,y,-,crank")]
    [InlineData("along (cm),up (cm)\n0,0\n1,2\n3,3", "--columns 'x (cm),y (cm)'")]
    [InlineData("0.1,5,0\n0.2,6,2\n0.3,9,3", "--columns -,x,y")]
    [InlineData("x y\n1 0.5 0\n2 1.5 2\n3 3.5 3", "--columns -,x,y")]
    [InlineData("x,y,z\n0,0,0\n1,2,1\n3,3,5", "--columns x,-,y")]
    [InlineData("x\ty\n1,234\t2\n5,678\t3\n7\t9", "--decimal comma")]
    [InlineData("Ax,Ay,Bx,By\n0,0,1,0\n1,2,1,3\n3,3,2,3", "--columns x,y,x2,y2")]
    [InlineData("x,y\n0,0\n1,2\n3,3\nx,y\n5,3\n7,2\n8,0", "--curve all")]
    [InlineData("x,y,x,y,theta\n0,0,5,5,0\n1,2,6,9,20\n3,3,9,9,50", "--curve 2")]
    [InlineData("5,0,0\n5,1,2\n5,3,3\n8,5,5\n8,6,9\n8,9,9", "--columns -,x,y")]
    [InlineData("<svg><path d='M0 0Q5 9 9 0'/><path d='M9 0Q5 -3 0 0'/><circle r='2'/></svg>", "--curve 1+2")]
    public void Every_hint_works(string text, string among) =>
        Assert.Contains(among, Follow([folder.Write("input.txt", text)]));

    [Fact]
    public void A_planar_mechanism_is_told_of_the_sphere()
    {
        string[] planar =
            [folder.Write("job.yaml", $"mechanism: four-bar\ntargets: {Fixture("sphere-radius-55.csv")}")];
        Assert.Equal("--mechanism spherical-four-bar", Follow(planar)[0]);
    }

    [Theory]
    [InlineData("unordered-points.csv", "--order", "nearest")]
    [InlineData("poses-as-cos-sin.csv", "--columns", "x,y,cos,sin")]
    public async Task The_first_hint_finds_the_linkage_that_drew_the_file(string name, params string[] hint)
    {
        var run = await ChildProcess.RunAtollAsync(
            folder.Path, ["run", Fixture(name), .. hint, "--seed", "1", "--evaluations", "100000", "--json"]);
        Assert.InRange(run.Expect().Json.GetProperty("figures").GetProperty("worstMiss").GetDouble(), 0, 0.01);
    }

    private static string Fixture(string name) => Repository.PathOf($"tests/Atoll.Jobs.Tests/Tables/Fixtures/{name}");

    /// <summary>Follows each hint, and any further question that it leads to, down to a job.</summary>
    /// <returns>The hints of the first refusal, if there is one.</returns>
    private static List<string> Follow(string[] arguments)
    {
        Assert.InRange(arguments.Length, 1, 7);
        if (Record.Exception(() => Load(arguments)) is not { } failure)
            return [];
        var refusal = Assert.IsType<InputException>(failure);
        var hints = Hint().Matches(refusal.Message);
        Assert.True(hints.Count > 0, $"{string.Join(' ', arguments)} is a dead end: {refusal.Message}");
        Assert.Equal(refusal.Choices.Select(choice => choice.Value), hints.Select(hint => hint.Groups["value"].Value));
        foreach (var hint in hints.AsEnumerable())
            Follow([.. arguments, hint.Groups["option"].Value, hint.Groups["value"].Value]);
        return [.. hints.Select(hint => hint.Value)];
    }

    private static Job Load(string[] arguments)
    {
        var command = new Command("run");
        var options = new JobOptions(command);
        var parsed = command.Parse(arguments);
        Assert.Empty(parsed.Errors);
        return options.Load(parsed, default);
    }

    [GeneratedRegex(@"(?<option>--[a-z]+) (?:'(?<value>[^']*)'|(?<value>\S*[^\s.,]))")]
    private static partial Regex Hint();
}
