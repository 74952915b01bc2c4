using Atoll.Testing;

namespace Atoll.Cluster.Tests.StateMachines;

public sealed class StateMachineTests
{
    [Theory]
    [InlineData("StateMachines")]
    [InlineData("Islands")]
    [InlineData("Coordination")]
    [InlineData("Dispatching")]
    public void A_protocol_names_nothing_that_a_simulation_could_not_replay(string folder)
    {
        var files = Directory.GetFiles(Repository.PathOf($"src/Atoll.Cluster/{folder}"));

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotMatch(
            @"\b(Akka|Stopwatch|DateTime\w*|TimeProvider|Task|Thread|Random|Guid|File|Environment)\b",
            File.ReadAllText(file)));
    }
}
