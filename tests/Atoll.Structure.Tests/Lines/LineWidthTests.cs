using Atoll.Structure.Tests.Sources;
using Atoll.Testing;

namespace Atoll.Structure.Tests.Lines;

public sealed class LineWidthTests
{
    [Theory]
    [InlineData("*.cs")]
    [InlineData("*.py")]
    public void No_line_is_wider_than_editorconfig_allows(string pattern)
    {
        string[] folders = ["src", "tests", "examples"];
        var files = folders.SelectMany(folder => Checkout.Files(folder, pattern)).ToList();

        Assert.NotEmpty(files);
        FaultAssert.None(
            "These lines are too wide.", WideLines.In(files, File.ReadAllText(Repository.PathOf(".editorconfig"))));
    }

    [Fact]
    public void A_line_is_measured_in_characters_against_the_limit_for_its_kind_of_file()
    {
        const string EditorConfig = "[*.{cs,py}]\nmax_line_length = 5\n[*.py]\nmax_line_length = 6\n";
        const string Text = "12345\r\n30° 🦵\n123456\n";

        Assert.Equal(
            ["src/Till.cs:3 has 6 columns, but may have 5"],
            WideLines.In([new("src/Till.cs", Text), new("tests/till.py", Text)], EditorConfig));
    }

    [Fact]
    public void A_file_without_a_limit_does_not_pass() => Assert.Equal(
        ["src/Till.cs has no max_line_length in .editorconfig"],
        WideLines.In([new("src/Till.cs", "")], "[*.py]\nmax_line_length = 6\n"));
}
