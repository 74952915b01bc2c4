using System.Numerics;
using Atoll.Mechanisms.Kinematics;
using Atoll.Mechanisms.Spaces;
using Atoll.Numerics;

namespace Atoll.Mechanisms.Tests.Kinematics;

public class ConvexPieceTests
{
    [Theory]
    [InlineData(0.0)]
    [InlineData(0.1)]
    public void Gaps_agree_with_the_geometry_library(double room)
    {
        const double Far = 0.5;
        var random = new Random(1);
        Complex[] Some(int count, double size) => [.. Enumerable.Range(0, count)
            .Select(_ => size * new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))];
        for (var trial = 0; trial < 20_000; trial++)
        {
            var (corners, shift) = (Polygons.HullOf(Some(3 + trial % 4, 1 + trial % 7)), Some(1, 4)[0]);
            var joints = Array.ConvertAll(Some(1 + trial % 4, 2), joint => joint + shift);
            var distance = Polygons.Distance(Polygons.OutlineOf(corners), Polygons.OutlineOf(Polygons.HullOf(joints)));
            var places = Array.ConvertAll(joints, joint => new Point<Real>(joint.Real, joint.Imaginary));
            Real[] gaps = [Far];

            new ConvexPiece(corners, 0).Narrow<Real>(new(places, 1), room, Far, gaps);

            Assert.Equal(distance > 0, gaps[0].Value > 0);
            if (distance > 0)
                Assert.InRange(gaps[0].Value / Math.Min(distance, Far), room > 0 ? 1 - 1e-9 : 0.7, 1 + 1e-9);
        }
    }
}
