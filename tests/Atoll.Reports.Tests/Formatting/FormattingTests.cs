using System.Text;
using System.Xml.Linq;
using Atoll.Reports.Formatting;

namespace Atoll.Reports.Tests.Formatting;

public sealed class FormattingTests
{
    [Fact]
    public void Any_escaped_text_is_well_formed_between_tags_and_in_an_attribute()
    {
        var everything = string.Concat(Enumerable.Range(0, 0x10000).Select(code => (char)code));
        var escaped = Markup.Escape(everything);
        var element = XElement.Parse($"<a b='{escaped}' c=\"{escaped}\">{escaped}</a>");

        Assert.Equal(Markup.Printable(everything), element.Value);
        Assert.Equal(element.Value, element.Attribute("b")!.Value);
        Assert.DoesNotContain(element.Value, char.IsControl);
    }

    [Theory]
    [InlineData("toe", "toe")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\t=1", "' =1")]
    [InlineData("a\n=1", "a =1")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a;=1;b; @c", "\"a;'=1;b;' @c\"")]
    [InlineData(null, "")]
    public void A_cell_of_text_is_never_a_formula(string? text, string cell) => Assert.Equal(cell, Csv.Cell(text));

    [Theory]
    [InlineData(-0.1, "-0.1")]
    [InlineData(-0.0, "0")]
    [InlineData(double.NaN, "")]
    public void A_cell_with_a_number_stays_a_number(double value, string cell) => Assert.Equal(cell, Csv.Cell(value));

    [Theory]
    [InlineData(0.00309327, "0.003093")]
    [InlineData(123456.7, "123457")]
    [InlineData(-2.5, "-2.5")]
    [InlineData(9.99996, "10")]
    [InlineData(2.39396e-5, "2.394e-5")]
    [InlineData(1e300, "1e300")]
    [InlineData(double.NaN, "–")]
    public void Numbers_are_shown_to_four_digits(double value, string text) =>
        Assert.Equal(text, NumberFormat.Short(value));

    [Theory]
    [InlineData(0.3, 0.2)]
    [InlineData(0.001, 0.001)]
    [InlineData(0.00099, 0.0005)]
    [InlineData(1999, 1000)]
    public void A_round_step_is_one_two_or_five(double value, double step) =>
        Assert.Equal(step, NumberFormat.RoundStep(value));

    [Theory]
    [InlineData(-0.26, "-0.3")]
    [InlineData(-0.04, "0")]
    [InlineData(12.96, "13")]
    public void Pixels_are_given_to_a_tenth(double value, string text) =>
        Assert.Equal(text, new StringBuilder().Pixel(value).ToString());
}
