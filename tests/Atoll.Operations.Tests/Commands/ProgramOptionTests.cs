using System.CommandLine;
using Atoll.Cli.Terminal;

namespace Atoll.Operations.Tests.Commands;

public sealed class ProgramOptionTests
{
    [Fact]
    public void A_hint_repeats_each_programs_name_and_never_its_command()
    {
        var parsed = new Command("run") { ProgramOption.Option }.Parse(
            ["--program", "beam=solve --key=hunter2", "--program", "cfd = flow"]);

        Assert.Equal(" --program beam=COMMAND --program cfd=COMMAND", ProgramOption.Repeat(parsed));
    }
}
