using System.Numerics;
using Atoll.Studio.Tests.Support;
using static Atoll.Benchmarks.MarkdownTable;

namespace Atoll.Benchmarks.Studio;

/// <summary>How soon the page answers, by its own clock, from an input event to the frame after the change.</summary>
internal sealed class StudioBenchmark : IBenchmark
{
    /// <summary>Notes in `waits` the time from each such event to the next change of such an element.</summary>
    private const string Stopwatch = """
        ([type, selector]) => {
          window.waits = [];
          let began = null;
          addEventListener(type, event => { if (event.buttons || type === "click") began ??= event.timeStamp; }, true);
          let seen = document.querySelector(selector)?.getAttribute("d");
          const frame = () => {
            const now = document.querySelector(selector)?.getAttribute("d");
            if (began !== null && now && now !== seen) [began] = [null, waits.push(performance.now() - began)];
            seen = now;
            requestAnimationFrame(frame);
          };
          frame();
        }
        """;

    private const int Moves = 30;

    public string Name => "studio";

    public string Summary => "The time to the first moving linkage, and to a dragged joint's path; --starts N.";

    public async Task RunAsync(IReadOnlyList<string> arguments)
    {
        var starts = arguments.NumberAfter("--starts") ?? 3;
        Console.WriteLine($"Each of {starts} new studios is open for 6 s, and then searches each task for 5 s.");
        Dictionary<string, (List<double> First, List<double> Drags)> times = [];
        for (var start = 0; start < starts; start++)
        {
            var studio = new RunningStudio();
            await studio.StartAsync();
            foreach (var task in (string[])["First drawn curve", "Walking leg", "Hatch"])
            {
                var (first, drags) = times[task] = times.GetValueOrDefault(task, ([], []));
                await using var tab = await studio.OpenAsync(new() { ViewportSize = StudioTab.Laptop.ViewportSize });
                await StateAsync(tab, task);
                first.Add(await FirstLinkageAsync(tab));
                drags.AddRange(await DragAsync(tab));
            }

            await studio.DisposeAsync();
        }

        PrintHeadings("Task", "First linkage, median (ms)", "Worst", "Dragged path, median (ms)", "95th percentile");
        foreach (var (task, (first, drags)) in times)
        {
            PrintRow(
                task, $"{first.Median():F0}", $"{first.Max():F0}", $"{drags.Median():F0}",
                $"{drags.Order().ElementAt(drags.Count * 95 / 100):F0}");
        }
    }

    /// <summary>To wait on the page would have its driver poll it, on the very cores that are being timed.</summary>
    private static Task RestAsync(int milliseconds) => Task.Delay(milliseconds);

    private static async Task StateAsync(StudioTab tab, string task)
    {
        if (task.StartsWith("First", StringComparison.Ordinal))
        {
            await RestAsync(5000);
            await tab.StrokeAsync(StudioTab.Loop());
            await tab.PressAsync("Keep out");
            await tab.StrokeAsync(new(-250, -140), new(250, -220));
            return;
        }

        await tab.PressAsync("Examples");
        await tab.Page.GetByText(task, new() { Exact = true }).ClickAsync();
    }

    private static async Task<double> FirstLinkageAsync(StudioTab tab)
    {
        await tab.Page.GetByLabel("How long to search").SelectOptionAsync("5");
        await tab.Page.EvaluateAsync(Stopwatch, new[] { "click", "#linkage .bar" });
        await RestAsync(1000);
        await tab.PressAsync("Search");
        await RestAsync(3000);
        await tab.SeeAsync("#standing", "Done");
        await tab.JudgedAsync();
        return await tab.Page.EvaluateAsync<double>("waits[0]");
    }

    /// <summary>The design is that of the best fit, which has the most links.</summary>
    private static async Task<double[]> DragAsync(StudioTab tab)
    {
        await tab.Designs.First.ClickAsync();
        await tab.PressAsync("Pause");
        await RestAsync(1000);
        var joint = await tab.JointOnScreenAsync("P");
        await tab.Page.Mouse.MoveAsync((float)joint.Real, (float)joint.Imaginary);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.EvaluateAsync(Stopwatch, new[] { "pointermove", "#path .traced" });
        for (var move = 1; move <= Moves; move++)
        {
            var to = joint + Complex.FromPolarCoordinates(12, move / 3.0);
            await tab.Page.Mouse.MoveAsync((float)to.Real, (float)to.Imaginary);
            await RestAsync(110);
        }

        await tab.Page.Mouse.UpAsync();
        return await tab.Page.EvaluateAsync<double[]>("waits");
    }
}
