using System.Collections.Concurrent;
using Atoll.Mechanisms.Model;
using Atoll.Reports.Geometry;
using Microsoft.Playwright;

namespace Atoll.Reports.Tests.Pages;

internal sealed record Tab(IPage Page) : IAsyncDisposable
{
    public static BrowserNewPageOptions Paused => new() { ReducedMotion = ReducedMotion.Reduce };

    /// <summary>Every console message, exception and request for anything but the file itself.</summary>
    public ConcurrentQueue<string> Complaints { get; } = new();

    /// <summary>Where the browser has put the middle of each joint, in pixels of the screen.</summary>
    public Task<double[][]> PinsAsync(string within = ".stage") => Page.EvaluateAsync<double[][]>(
        """
        within => [...document.querySelectorAll(`${within} .pin`)]
            .map(pin => pin.getScreenCTM()).map(at => [at.e, at.f])
        """, within);

    public Task<string> DrawingAsync() => Page.Locator(".stage svg").InnerHTMLAsync();

    public Task WaitForMovementAsync(string from) =>
        Page.WaitForFunctionAsync("from => document.querySelector('.stage svg').innerHTML !== from", from);

    public Task FramesAsync(int count) => Page.EvaluateAsync(
        "async count => { while (count--) await new Promise(requestAnimationFrame); }", count);

    /// <summary>Stops an animated SVG at this time.</summary>
    public Task SeekAsync(double seconds) => Page.EvaluateAsync(
        "time => document.querySelectorAll('svg').forEach(svg => { svg.pauseAnimations(); svg.setCurrentTime(time); })",
        seconds);

    public async ValueTask DisposeAsync() => await Page.CloseAsync();

    /// <summary>The pins on the screen are the pose's joints, scaled alike both ways and with y upwards.</summary>
    public static void AssertSameShape(Motion motion, Pose pose, double[][] pins, double pixels)
    {
        var places = pose.Places.Where((_, joint) => motion.ShowsJoint(joint)).ToList();
        Assert.Equal(places.Count, pins.Length);
        var far = places.IndexOf(places.MaxBy(place => place.Minus(places[0]).Length()));
        var span = double.Hypot(pins[far][0] - pins[0][0], pins[far][1] - pins[0][1]);
        Assert.True(span > 20);
        var scale = span / places[far].Minus(places[0]).Length();
        for (var joint = 1; joint < pins.Length; joint++)
        {
            Assert.Equal(scale * (places[joint].X - places[0].X), pins[joint][0] - pins[0][0], pixels);
            Assert.Equal(scale * (places[0].Y - places[joint].Y), pins[joint][1] - pins[0][1], pixels);
        }
    }
}
