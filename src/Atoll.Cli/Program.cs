using System.CommandLine;
using Atoll.Cli.Local;
using Atoll.Cli.Nodes;
using Atoll.Cli.Remote;
using Atoll.Cli.Reporting;
using Atoll.Cli.Studies;

RootCommand root = [.. LocalCommands.All(), .. StudyCommands.All(), .. ReportCommands.All(), .. NodeCommands.All(), .. RemoteCommands.All()];
return await root.Parse(args).InvokeAsync();
