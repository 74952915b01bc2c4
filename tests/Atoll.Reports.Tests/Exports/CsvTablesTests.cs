using System.Globalization;
using Atoll.Testing;
using CsvHelper;

namespace Atoll.Reports.Tests.Exports;

public sealed class CsvTablesTests
{
    [Fact]
    public void Dimensions_are_the_design_to_the_last_bit()
    {
        var result = SampleRuns.Search(SampleRuns.Ellipse(8), 20_000);
        using var folder = result.Written();
        var rows = Read(folder.PathOf("dimensions.csv"));

        Assert.Equal(["name", "value", "unit", "lower", "upper", "description"], rows[0]);
        Assert.Equal([.. result.Design!.Values, result.Design.Branches[0]], rows.Skip(1).Select(row => Number(row[1])));
        Assert.Equal("mm", rows.Single(row => row[0] == "r2")[2]);
        Assert.Equal("deg", rows.Single(row => row[0] == "gamma")[2]);
        Assert.Equal((byte)'n', File.ReadAllBytes(folder.PathOf("dimensions.csv"))[0]);
    }

    [Fact]
    public void Positions_go_through_a_turn_by_degrees_and_keep_the_links_rigid()
    {
        var (job, design) = SampleRuns.Published();
        using var folder = new TemporaryFolder();
        ReportWriter.Write(job, design, folder.Path);
        var rows = Read(folder.PathOf("positions.csv"));

        Assert.Equal(["input (deg)", "O_x", "O_y", "B_x", "B_y", "C_x", "C_y", "Q_x", "Q_y", "P_x", "P_y"], rows[0]);
        Assert.Equal(361, rows.Count);
        Assert.All(rows.Skip(1).Select(row => Array.ConvertAll(row, Number)), (row, degrees) =>
        {
            Assert.Equal(design.ValueOf("psi0", job) + degrees, row[0], 1e-9);
            Assert.Equal(design.ValueOf("r3", job), double.Hypot(row[5] - row[3], row[6] - row[4]), 1e-12);
            Assert.Equal(design.ValueOf("r4", job), double.Hypot(row[5] - row[7], row[6] - row[8]), 1e-12);
        });
    }

    [Fact]
    public void The_squared_misses_add_up_to_the_papers_objective()
    {
        var (job, design) = SampleRuns.Published();
        using var folder = new TemporaryFolder();
        ReportWriter.Write(job, design, folder.Path);
        var rows = Read(folder.PathOf("misses.csv"));

        Assert.Equal(["target", "label", "input (deg)", "distance"], rows[0]);
        Assert.Equal(9.087889e-3, rows.Skip(1).Sum(row => Math.Pow(Number(row[3]), 2)), 1e-8);
    }

    [Fact]
    public void Hostile_labels_keep_to_their_cells_and_start_no_formula()
    {
        using var folder = SampleRuns.HostileRun().Written();
        var rows = Read(folder.PathOf("misses.csv"));

        Assert.Equal(SampleRuns.Hostile.Length + 1, rows.Count);
        Assert.All(rows, row => Assert.Equal(4, row.Length));
        Assert.Equal(
            [SampleRuns.Hostile[2], "'" + SampleRuns.Hostile[3], "Knöchel 膝 🦵"],
            [rows[3][1], rows[4][1], rows[11][1]]);
        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(folder.PathOf("misses.csv"))[..3]);
    }

    [Fact]
    public void The_input_of_an_actuator_is_the_length_added_to_it()
    {
        using var report = SampleDrawings.Report("bucket");
        var rows = Read(report.PathOf("positions.csv"));

        Assert.Equal(["input (m)", "G_x (m)"], rows[0][..2]);
        Assert.Equal("input (m)", Read(report.PathOf("misses.csv"))[0][2]);
        Assert.Equal(-0.02, Number(rows[1][0]), 1e-15);
        Assert.Equal(0.035, Number(rows[^1][0]), 1e-15);
        Assert.All(rows.Skip(1).Select(row => Array.ConvertAll(row, Number)), row =>
            Assert.Equal(double.Hypot(0.125, 0.01) + row[0], double.Hypot(row[7] - row[1], row[8] - row[2]), 1e-14));
    }

    [Theory]
    [InlineData("positions.csv", 19)]
    [InlineData("dimensions.csv", 6)]
    public void Hostile_names_of_joints_keep_to_their_cells_and_start_no_formula(string file, int columns)
    {
        using var report = SampleDrawings.Report("hostile");
        var rows = Read(report.PathOf(file));

        Assert.All(rows, row => Assert.Equal(columns, row.Length));
        var cells = rows.SelectMany(row => row).ToList();
        Assert.Contains(cells, cell => cell.StartsWith("'=SUM(1,2)", StringComparison.Ordinal));
        Assert.DoesNotContain(cells, cell => cell.StartsWith('=') || cell.Any(char.IsControl));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static List<string[]> Read(string path)
    {
        using var parser = new CsvParser(new StreamReader(path), CultureInfo.InvariantCulture);
        List<string[]> rows = [];
        while (parser.Read())
            rows.Add(parser.Record!);
        return rows;
    }
}
