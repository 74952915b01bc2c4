using Atoll.Structure.Tests.Sources;

namespace Atoll.Structure.Tests.Names;

public sealed class TypeNameTests
{
    private static readonly SourceFile Price = new("Price.cs", "namespace Shop; partial class Price;");

    [Fact]
    public void No_two_types_share_a_name() => FaultAssert.None(
        "These names belong to more than one type. Name each for what sets it apart.",
        SharedTypeNames.In(Checkout.Projects));

    [Theory]
    [InlineData("Stock/Other.cs", "namespace Shop.Stock; partial class Price;")]
    [InlineData("Stock/Other.cs", "namespace Shop.Stock; enum Price;")]
    [InlineData("Stock/Other.cs", "namespace Shop.Stock; delegate int Price();")]
    [InlineData("Other.cs", "namespace Shop; partial class Price<T>;")]
    [InlineData("Other.cs", "namespace Shop; class Till { private partial record struct Price; }")]
    public void Another_type_of_the_same_name_is_reported(string path, string text) => Assert.Equal(
        $"Price: src/Shop/Price.cs:1, src/Shop/{path}:1",
        Assert.Single(SharedTypeNames.In([SourceProject.Example(Price, new(path, text))])));

    [Fact]
    public void A_name_is_shared_across_projects_too()
    {
        var other = SourceProject.Parse(new("src/Bank/Price.cs", "namespace Bank; partial class Price;"));

        Assert.Equal(
            "Price: src/Shop/Price.cs:1, src/Bank/Price.cs:1",
            Assert.Single(SharedTypeNames.In([SourceProject.Example(Price), new("Bank", [other], [])])));
    }

    [Fact]
    public void The_parts_of_a_partial_type_are_one_type() =>
        Assert.Empty(SharedTypeNames.In([SourceProject.Example(Price, Price with { Path = "Price.Tax.cs" })]));
}
