using System.Text.Json;
using Atoll.Jobs.Documents;
using CsCheck;

namespace Atoll.Jobs.Tests.Documents;

public class DocumentReaderTests
{
    [Theory]
    [InlineData("# note\na:\n  b: [1,\n    2]\n")]
    [InlineData("{ // note\n\t\"a\": {\n\t\t\"b\": [1,\n2,]}}")]
    [InlineData("\na:\n\u00A0 b:\u00A0[1,\n    2]\n")]
    [InlineData("{\n a: {\n  b: [1,\n  2]}}")]
    public void Nodes_know_their_lines(string text)
    {
        var last = DocumentReader.Parse(text, "f").AsMap("f").Required("A").AsMap("a").Required("b").AsList("b")[1];
        Assert.Equal(("f, line 4", "2"), ($"{last.Location}", last.AsText("b")));
    }

    [Fact]
    public void Aliases_and_merges_stand_for_their_anchors()
    {
        var second = DocumentReader.Parse("a: &a {x: 1, y: 2}\nb: {<<: *a, y: 3}", "f").AsMap("f").Required("b")
            .AsMap("b");
        Assert.Equal((1, 3), (second.Required("x").AsNumber("x"), second.Required("y").AsNumber("y")));
    }

    [Theory]
    [InlineData("a: 1\nA: 2", "f, line 2", "line 1")]
    [InlineData("a: 1\n---\nb: 2", "line 3", "second document")]
    [InlineData("a: [1, 2\nb: 3", "not valid YAML")]
    [InlineData("a:\n\tb: 1\n\tc: 2", "line 2", "spaces")]
    [InlineData("a: &a [*a]", "line 1", "alias")]
    [InlineData("{\"a\": 1\n\"b\": 2}", "line 2", "not valid JSON")]
    [InlineData("{\"a\": \"\\ud800\"}", "half of a character")]
    public void Malformed_text_is_refused(string text, params string[] parts) =>
        RefusalAssert.Says(() => DocumentReader.Parse(text, "f"), parts);

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        var levels = Enumerable.Range(1, 12).Select(
            level => $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 9))}]");
        RefusalAssert.Says(
            () => DocumentReader.Parse(string.Join('\n', levels.Prepend("a0: &a0 x")), "f"), "2,000,000 values");
    }

    [Fact]
    public void Deep_nesting_is_refused_however_it_is_reached()
    {
        RefusalAssert.Says(() => DocumentReader.Parse(new string('[', 100_000), "f"), "32 deep");
        RefusalAssert.Says(() => DocumentReader.Parse("a: " + new string('[', 100_000), "f"), "32 deep");
        var chain =
            Enumerable.Range(1, 100).Select(level => $"a{level}: &a{level} {{b: *a{level - 1}}}").Prepend("a0: &a0 x");
        RefusalAssert.Says(() => DocumentReader.Parse(string.Join('\n', chain), "f"), "32 deep");
    }

    [Fact]
    public void Any_number_and_text_is_written_as_JSON_that_reads_back() =>
        DamagedInput.ForAll(Gen.Select(Gen.Double, Gen.Char['\0', '\u3000'].Array[0, 20]), 2000, sample =>
        {
            var (number, text) = (sample.Item1, new string(sample.Item2));
            var json = JsonText.Write(new JsonMap { ["number"] = number, ["text"] = text });
            var map = DocumentReader.Parse(json, "f").AsMap("f");
            Assert.Equal(text, JsonElement.Parse(json).GetProperty("text").GetString());
            Assert.Equal(double.IsFinite(number) ? number : null, map.Optional("number")?.AsNumber("number"));
        });
}
