using Atoll.Structure.Tests.Sources;

namespace Atoll.Structure.Tests.Folders;

public sealed class FolderTests
{
    private static readonly SourceFile Till = new("Till.cs", """
        namespace Shop;
        delegate void Ring();
        class TaxedAttribute : System.Attribute;
        static class Till
        {
            public const int Drawers = 2;
            static Stock.Shelf shelf;
            public static int Doubled(this int price) => 2 * price;
            extension(int price) { public int Halved => price / 2; }
        }
        """);

    public static TheoryData<string> ProjectNames => [.. Checkout.Projects.Select(project => project.Name)];

    [Theory]
    [MemberData(nameof(ProjectNames))]
    public void The_folders_of_a_project_use_each_other_one_way_only(string name) => FaultAssert.None(
        "These folders use each other in a cycle. Move what they share to the lower one, or to a new one below both.",
        FolderCycles.In(Checkout.Projects.Single(project => project.Name == name)));

    [Fact]
    public void The_namespace_of_every_type_is_its_folder() => FaultAssert.None(
        "These types are not in the namespace of their folder.", Checkout.Projects.SelectMany(MisplacedTypes.In));

    [Fact]
    public void Uses_are_found_in_the_real_sources()
    {
        var uses = FolderUses.In(Checkout.Projects.Single(project => project.Name == "Atoll.Jobs"));

        Assert.Contains(uses, use => use is { From: "Atoll.Jobs.Results", To: "Atoll.Jobs" });
    }

    [Theory]
    [InlineData("object Kind => typeof(Till);", "Till")]
    [InlineData("object Kind => typeof(global::Shop.Till);", "Till")]
    [InlineData("const int Width = Till.Drawers;", "Till")]
    [InlineData("Ring bell;", "Ring")]
    [InlineData("[Taxed] int price;", "Taxed")]
    [InlineData("int Price => 3.Doubled();", "Doubled")]
    [InlineData("int Price => 3.Halved;", "Halved")]
    public void A_use_that_needs_no_using_closes_a_cycle_with_the_root_folder(string member, string used)
    {
        var project = SourceProject.Example(Till, Shelf(member));

        Assert.Equal(
            "Shop -> Shop.Stock -> Shop\n    src/Shop/Till.cs:7 uses Shelf\n    src/Shop/Stock/Shelf.cs:1 uses " + used,
            Assert.Single(FolderCycles.In(project)));
    }

    [Theory]
    [InlineData("int Till => 1; int Twice => 2 * Till;")]
    [InlineData("string Label => \"Till\"; /* Till */")]
    public void A_word_that_only_looks_like_a_type_is_no_use(string member) =>
        Assert.Empty(FolderCycles.In(SourceProject.Example(Till, Shelf(member))));

    [Fact]
    public void A_cycle_of_three_folders_is_reported_once_with_a_file_for_each_use()
    {
        var project = SourceProject.Example(
            new("Orders/Order.cs", "using Shop.Stock; namespace Shop.Orders; class Order { Shelf source; }"),
            Shelf("Bins.Bin bin;"),
            new("Stock/Bins/Bin.cs", "namespace Shop.Stock.Bins; class Bin { Orders.Order reservedBy; }"));

        Assert.Equal(
            """
            Shop.Orders -> Shop.Stock -> Shop.Stock.Bins -> Shop.Orders
                src/Shop/Orders/Order.cs:1 uses Shelf
                src/Shop/Stock/Shelf.cs:1 uses Bin
                src/Shop/Stock/Bins/Bin.cs:1 uses Order
            """,
            Assert.Single(FolderCycles.In(project)));
    }

    [Theory]
    [InlineData("namespace Shop; class Bin;", "Shop")]
    [InlineData("namespace Shop.Stock { namespace Bins { enum Size; } }", "Shop.Stock.Bins")]
    [InlineData("delegate void Refill();", "")]
    public void A_type_outside_the_namespace_of_its_folder_is_reported(string text, string declared) => Assert.Equal(
        $"src/Shop/Stock/Bin.cs:1 is in the namespace '{declared}', but must be in 'Shop.Stock'",
        Assert.Single(MisplacedTypes.In(SourceProject.Example(Till, Shelf(""), new("Stock/Bin.cs", text)))));

    private static SourceFile Shelf(string member) =>
        new("Stock/Shelf.cs", $"namespace Shop.Stock; class Shelf {{ {member} }}");
}
