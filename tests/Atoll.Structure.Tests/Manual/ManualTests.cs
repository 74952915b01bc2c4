using Atoll.Structure.Tests.Sources;
using Atoll.Testing;

namespace Atoll.Structure.Tests.Manual;

public sealed class ManualTests
{
    private static readonly ManualPage[] Pages =
    [
        Page("README.md", File.ReadAllText(Repository.PathOf("README.md"))),
        .. Checkout.Files("docs", "*.md").Select(file => new ManualPage(file)),
    ];

    private static readonly ManualPage Prices =
        Page("docs/shop/prices.md", "# Prices\n\n## A till's `total`, in full\n\n```sh\n# Refunds\n```\n");

    [Fact]
    public void Every_link_anchor_and_image_resolves() =>
        FaultAssert.None("These links are broken.", ManualFaults.BrokenLinks(Pages));

    [Fact]
    public void Every_page_can_be_reached_from_the_readme()
    {
        Assert.True(Pages.Length > 1);
        FaultAssert.None("No link leads from the README to these pages.", ManualFaults.UnreachablePages(Pages));
    }

    [Fact]
    public void Every_repository_path_in_backticks_exists() =>
        FaultAssert.None("These paths are not in the checkout.", ManualFaults.MissingPaths(Pages));

    [Theory]
    [InlineData("[a](price.md)", "price.md, but there is no docs/shop/price.md")]
    [InlineData("![a\nb](../images/till.svg)", "../images/till.svg, but there is no docs/images/till.svg")]
    [InlineData("[`a`](../../license)", "../../license, but there is no license")]
    [InlineData("[a](../../../LICENSE)", "../../../LICENSE, but there is no ../LICENSE")]
    [InlineData("[a](prices.md#refunds)", "prices.md#refunds, but docs/shop/prices.md has no such heading")]
    [InlineData("[a](#prices)", "#prices, but docs/shop/stock.md has no such heading")]
    public void A_broken_link_is_reported(string text, string fault) => Assert.Equal(
        $"docs/shop/stock.md links to {fault}",
        Assert.Single(ManualFaults.BrokenLinks([Prices, Page("docs/shop/stock.md", text)])));

    [Theory]
    [InlineData("[a](./prices.md#a-tills-total-in-full)")]
    [InlineData("[a](../../LICENSE) [b](../../examples/) [c](https://example.org/till)")]
    [InlineData("# Stock\n[a](#stock)")]
    [InlineData("`tills[0](sale)`\n```csharp\ntills[0](sale);\n```")]
    public void A_sound_link_or_code_that_looks_like_one_passes(string text) =>
        Assert.Empty(ManualFaults.BrokenLinks([Prices, Page("docs/shop/stock.md", text)]));

    [Fact]
    public void Pages_that_only_link_to_each_other_are_unreachable() => Assert.Equal(
        ["docs/bins.md", "docs/tills.md"],
        ManualFaults.UnreachablePages(
        [
            Page("README.md", "[a](docs/stock.md)"), Page("docs/stock.md", "[a](shop/prices.md#prices)"), Prices,
            Page("docs/bins.md", "[a](tills.md)"), Page("docs/tills.md", "[a](bins.md) [b](../README.md)"),
        ]));

    [Fact]
    public void A_missing_path_is_reported_alone_or_in_a_command() => Assert.Equal(
        ["README.md names src/Till.cs", "README.md names examples/*.till"],
        ManualFaults.MissingPaths(
            [Page("README.md", "`src/Till.cs`, `.ci/run`, `leg/job.json`, `ls examples/*.yaml examples/*.till`")]));

    private static ManualPage Page(string path, string text) => new(new(path, text));
}
