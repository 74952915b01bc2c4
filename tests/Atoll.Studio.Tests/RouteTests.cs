using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using Atoll.Studio.Tests.Support;
using Atoll.Testing;

namespace Atoll.Studio.Tests;

[Collection(nameof(SharedStudio))]
public sealed class RouteTests(StudioFixture studio)
{
    private const string Drawing = """
        {"joints": {"O": [0, 0], "B": [0, 30], "C": [82, 70], "Q": [80, 0], "P": [40, 78]}, "ground": ["O", "Q"],
          "links": [["O", "B"], ["B", "C", "P"], ["Q", "C"]], "input": {"crank": ["O", "B"]}, "point": "P"}
        """;

    private const string Job =
        $$"""{"linkage": {{Drawing}}, "search.seed": 1, "targets": [[40, 78], [20, 60], [30, 40]]}""";

    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    [Fact]
    public async Task A_verdict_and_the_exports_are_those_of_the_command()
    {
        using var folder = new TemporaryFolder();
        var printed = await ChildProcess.RunAtollAsync(
            folder.Path, "evaluate", folder.Write("job.json", Job), "--json", "--out", "files");
        var answer = await JsonOfAsync(await PostAsync("evaluate", $$"""{"job": {{Job}}}"""));
        var export = await PostAsync("export", $$"""{"job": {{Job}}}""");
        using var archive = new ZipArchive(await export.Content.ReadAsStreamAsync());

        Assert.All(printed.Json.EnumerateObject(), part =>
            Assert.True(JsonElement.DeepEquals(part.Value, answer.GetProperty(part.Name)), part.Name));
        Assert.Equal(
            Directory.GetFiles(folder.PathOf("files")).Select(Path.GetFileName).Where(name => name != ".lock").Order(),
            archive.Entries.Select(entry => entry.FullName).Order());
        Assert.All(archive.Entries, entry => Assert.Equal(
            File.ReadAllText(folder.PathOf($"files/{entry.FullName}")), new StreamReader(entry.Open()).ReadToEnd()));
    }

    [Fact]
    public async Task A_motion_begins_as_drawn_and_keeps_its_lengths()
    {
        var motion = await JsonOfAsync(await PostAsync("motion", $$"""{"linkage": {{Drawing}}, "poses": 4}"""));

        var poses = motion.GetProperty("poses").Deserialize<double[][][]>()!;
        Assert.Equal(
            ["0 30", "-30 0", "0 -30", "30 0"],
            poses.Select(pose => $"{(int)Math.Round(pose[1][0])} {(int)Math.Round(pose[1][1])}"));
        Assert.All(poses, pose =>
            Assert.Equal(double.Hypot(40, 48), double.Hypot(pose[4][0] - pose[1][0], pose[4][1] - pose[1][1]), 1e-9));
    }

    [Theory]
    [InlineData("evaluate", "[]", "must be a map")]
    [InlineData("evaluate", """{"job": {"targets": [[0, 0], [1, 1], [2, 0]]}}""", "Give a design")]
    [InlineData("motion", $$"""{"job": {{Job}}, "poses": 721}""", "from 2 to 720")]
    [InlineData("motion", $$"""{"job": {{Job}}, "pose": 3}""", "Did you mean 'poses'?")]
    [InlineData("evaluate", """{"job": "path-18-free", "design": {}}""", "must be a map")]
    [InlineData("evaluate", """{"job": {"targets": "points.csv"}, "design": {}}""", "no file is read here")]
    [InlineData(
        "evaluate",
        """{"job": {"mechanism": "program", "program": "p", "variables": {"a": [0, 1]}}, """
            + """ "design": {"design": {"a": 1}}}""",
        "Only a search runs a program")]
    [InlineData("export", $$"""{"job": {{Job}}, "only": "parts"}""", "build.linkWidth")]
    [InlineData("export", $$"""{"job": {{Job}}, "only": "plans"}""", "one of report.html")]
    [InlineData("read", """{"files": []}""", "the input, and then")]
    [InlineData("read", """{"files": [{"name": "a.csv", "content": "x,y"}]}""", "base64")]
    public async Task A_faulty_request_is_refused_with_its_cause(string route, string body, string cause)
    {
        var response = await PostAsync(route, body);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(cause, (await JsonOfAsync(response)).GetProperty("detail").GetString());
    }

    [Fact]
    public async Task An_uploaded_job_cannot_name_a_file_of_the_node()
    {
        studio.Folder.Write("own.csv", "x,y\n0,0\n1,1\n2,0\n");
        var content = Convert.ToBase64String("targets: own.csv"u8);

        var response = await PostAsync("read", $$"""{"files": [{"name": "a.yaml", "content": "{{content}}"}]}""");

        Assert.Equal("targets", (await JsonOfAsync(response)).GetProperty("key").GetString());
    }

    [Fact]
    public async Task A_second_studio_points_to_the_first_whose_runs_are_in_the_folder_of_local_data()
    {
        using var folder = new TemporaryFolder();
        var second = await ChildProcess.RunAtollAsync(
            folder.Path, "studio", "--no-browser", "--port", $"{studio.Url.Port}", "--db", "other.db");

        Assert.Contains($"If the studio is running already, open {studio.Url}", second.Expect(1).Errors);
        Assert.True(File.Exists(studio.Folder.PathOf("data/atoll/studio.db")));
    }

    private static async Task<JsonElement> JsonOfAsync(HttpResponseMessage response) =>
        JsonElement.Parse(await response.Content.ReadAsStringAsync());

    private Task<HttpResponseMessage> PostAsync(string route, string body) => Http.PostAsync(
        new Uri(studio.Url, $"api/v1/{route}"), new StringContent(body, Encoding.UTF8, "application/json"));
}
