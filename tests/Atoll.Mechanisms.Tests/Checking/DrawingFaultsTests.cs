using Atoll.Evolution.Settings;
using Atoll.Mechanisms.Drawings;
using static Atoll.Mechanisms.Tests.Checking.DrawingText;

namespace Atoll.Mechanisms.Tests.Checking;

public class DrawingFaultsTests
{
    [Theory]
    [InlineData("OG OB BS", 0, "link B-S is loose: it is held only at B.", "or put one of its joints in a slot.")]
    [InlineData("OG OB BS", 2, "the slot of S along O-G", " is listed twice.")]
    [InlineData("OGS OB BS", 1, "the slot of S along O-G is cut in the ground", "Take S out of that list of joints")]
    [InlineData("OG OB BS OG", 1, "link O-G and the ground share", "list its joints under ground alone.")]
    public void A_slip_in_a_slider_crank_is_named_with_its_remedy(string bodies, int slots, string fault, string remedy)
    {
        var drawing = Draw("OBSG", [0, new(0, 30), 100, 200], bodies) with
        {
            Slots = [.. Enumerable.Repeat(new Slot(2, new(0, 3)), slots)],
        };

        var message = Assert.Throws<InputException>(() => DrawingFaults.Refuse(drawing)).Message;

        Assert.StartsWith(fault, message);
        Assert.Contains(remedy, message);
    }
}
