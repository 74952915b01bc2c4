using Atoll.Evolution.Algorithms;
using Atoll.Evolution.Problems;
using Atoll.Evolution.Settings;
using Atoll.Numerics;

namespace Atoll.Evolution.Tests.Algorithms;

/// <summary>The trials that each algorithm builds, against its paper's equations.</summary>
public class OperatorTests
{
    private const int Size = 8, Dimension = 10;

    private readonly List<Lanes[]> batches = [];
    private readonly AlgorithmContext context;
    private readonly double[][] members;

    public OperatorTests()
    {
        // The members lie close together in the middle of the box, so no trial is reflected.
        var problem = new TestProblem("sphere", Dimension) { Watch = batches.Add };
        context = new(problem, problem.Box, Size, 7, long.MaxValue);
        context.Populate(new(Enumerable.Repeat(new Gene(0.5, 1), Dimension)), guess: false);
        members = [.. Enumerable.Range(0, Size).Select(member => context.Population.CandidateAt(member, 0).Genes)];
        batches.Clear();
    }

    private double[] Best => members.MinBy(member => member.Sum(gene => (gene - 1) * (gene - 1)))!;

    [Theory]
    [InlineData("rand/1")]
    [InlineData("best/1")]
    [InlineData("current-to-pbest/1")]
    public void AMutantIsBuiltFromDistinctOtherMembers(string strategy)
    {
        var trials = FirstTrials(DifferentialEvolution.Kind, SettingValues.Empty
            .With(DifferentialEvolution.Strategy, strategy)
            .With(DifferentialEvolution.Scale, 0.5).With(DifferentialEvolution.Rate, 1.0));

        Assert.All(Enumerable.Range(0, Size), lane =>
        {
            var others = members.Where(member => member != members[lane]).ToList();
            var mutants =
                from plus in others
                from minus in others
                from third in others
                where plus != minus && third != plus && third != minus
                select Enumerable.Range(0, Dimension).Select(gene => 0.5 * (plus[gene] - minus[gene]) + strategy switch
                {
                    "rand/1" => third[gene],
                    "best/1" => Best[gene],
                    _ => (members[lane][gene] + Best[gene]) / 2,
                });
            Assert.Contains(
                mutants, mutant => mutant.Zip(trials[lane]).All(pair => Math.Abs(pair.First - pair.Second) < 1e-14));
        });
    }

    [Theory]
    [InlineData(false, 0.0, 1.0)]
    [InlineData(false, 0.3, 3.7)]
    [InlineData(true, 0.0, 1.0)]
    [InlineData(true, 0.5, 1.998)]
    [InlineData(true, 1.0, 10.0)]
    public void CrossoverTakesTheExpectedNumberOfGenes(bool exponential, double rate, double expected)
    {
        List<bool[]> taken = [];
        for (var batch = 0; batch < 2000; batch++)
        {
            context.Trial.Fill(9);
            if (exponential)
                Crossover.Exponential(context, context.Population.WindowAt(0), rate);
            else
                Crossover.Binomial(context, context.Population.WindowAt(0), rate);
            taken.Add([.. context.Trial.ToArray().Select(gene => gene[batch % 8] == 9)]);
        }

        Assert.Equal(expected, taken.Average(genes => genes.Count(each => each)), 0.1);
        Assert.All(taken, genes => Assert.Contains(true, genes));
        if (exponential)
            Assert.All(taken, genes => Assert.True(
                genes.Where((each, gene) => each && !genes[(gene + 1) % Dimension]).Count() <= 1));
    }

    [Fact]
    public void ABeeChangesItsShareOfGenesWithinReachOfOnePartner()
    {
        var trials = FirstTrials(BeeColony.Kind, SettingValues.Empty.With(BeeColony.ModificationRate, 0.5));

        Assert.InRange(
            trials.SelectMany((trial, lane) => trial.Where((gene, index) => gene != members[lane][index])).Count(),
            28, 52);
        Assert.All(Enumerable.Range(0, Size), lane => Assert.Contains(members, partner => Enumerable.Range(0, Dimension)
            .All(gene => Math.Abs(trials[lane][gene] - members[lane][gene])
                <= Math.Abs(partner[gene] - members[lane][gene]))));
    }

    [Fact]
    public void ScoutsLeaveOnlyOnceASourceHasFailedOftenEnough()
    {
        FirstTrials(BeeColony.Kind, SettingValues.Empty);
        var withoutScouts = batches.Count;
        FirstTrials(BeeColony.Kind, SettingValues.Empty.With(BeeColony.Limit, 1));

        Assert.Equal((2, 3), (withoutScouts, batches.Count));
    }

    [Fact]
    public void TheColonysToleranceShrinksGeometricallyToTheProblemsOwn()
    {
        var problem = new TestProblem("line");
        var line = new AlgorithmContext(problem, problem.Box, Size, 7, long.MaxValue);
        var colony = BeeColony.Kind.Create(line, SettingValues.Empty.With(BeeColony.Cycles, 2));
        line.Populate(problem.Box, guess: false);
        colony.Begin();
        foreach (var expected in (double[])[1, 0.1, 0.01, 0.01])
        {
            Assert.Equal(expected, line.Population.Tolerance, 1e-12);
            colony.Generation();
        }
    }

    [Fact]
    public void TheTeacherPullsEachLearnerAwayFromOnceOrTwiceTheMean()
    {
        var trials = FirstTrials(TeachingLearning.Kind, SettingValues.Empty);

        Assert.Equal(2, batches.Count);
        Assert.All(Enumerable.Range(0, Size), lane => Assert.Contains([1, 2], factor =>
            Enumerable.Range(0, Dimension).All(gene =>
                (trials[lane][gene] - members[lane][gene])
                / (Best[gene] - factor * members.Average(member => member[gene])) is >= 0 and <= 1)));
    }

    private double[][] FirstTrials(AlgorithmKind kind, SettingValues values)
    {
        batches.Clear();
        var algorithm = kind.Create(context, values);
        algorithm.Begin();
        algorithm.Generation();
        return [.. Enumerable.Range(0, Size).Select(lane => Array.ConvertAll(batches[0], gene => gene[lane]))];
    }
}
