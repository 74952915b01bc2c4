using System.Text.Json;
using Atoll.Jobs.Cases;
using Atoll.Jobs.Documents;
using Atoll.Testing;
using Json.Schema;

namespace Atoll.Jobs.Tests;

public class JobSchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(JobSchema.ToJson());

    [Fact]
    public void The_committed_schema_is_up_to_date() => Assert.True(
        JobSchema.ToJson() == File.ReadAllText(Repository.PathOf("docs/job.schema.json")),
        "A setting has changed. Run: dotnet run --project src/Atoll.Cli -- schema > docs/job.schema.json");

    [Theory]
    [MemberData(nameof(JobTests.Inputs), MemberType = typeof(JobTests))]
    public void Every_case_and_example_is_valid_as_written_and_as_resolved(string input)
    {
        var id = BuiltInCases.Find(input);
        Assert.True(IsValid(id is null ? File.ReadAllText(Repository.PathOf(input)) : BuiltInCases.TextOf(id)));
        Assert.True(IsValid(JobLoader.Load(id ?? Repository.PathOf(input)).ToJson()));
    }

    [Theory]
    [InlineData("serach: {seed: 1}")]
    [InlineData("search: {sead: 1}")]
    [InlineData("search: {de: {ff: 1}}")]
    [InlineData("search: {islands: 0}")]
    [InlineData("search: {algorithms: [simplex]}")]
    [InlineData("search: {algorithms: simplex}")]
    [InlineData("constraints: {minTransmision: 30}")]
    [InlineData("bounds: {r1: [1, 2, 3]}")]
    [InlineData("mechanism: standard\ncrankDirection: any")]
    public void An_editor_marks_a_mistake(string text) => Assert.False(IsValid(JobTests.Points + text));

    private static bool IsValid(string text) =>
        Schema.Evaluate(JsonElement.Parse(JsonText.Write(Plain(DocumentReader.Parse(text, "job"))))).IsValid;

    /// <summary>With the types that an editor gives to YAML's scalars.</summary>
    private static object? Plain(DocumentNode node) => node switch
    {
        MapNode map => JsonMap.Of(map.Entries, entry => entry.Key, entry => Plain(entry.Value)),
        ListNode list => list.Items.Select(Plain),
        ScalarNode { Text: "true" or "false" } => node.AsFlag(""),
        ScalarNode { Text: { } text } => NumberText.Parse(text) ?? (object)text,
        _ => null,
    };
}
