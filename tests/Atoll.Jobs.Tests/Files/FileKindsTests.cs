using System.Text;

namespace Atoll.Jobs.Tests.Files;

public class FileKindsTests
{
    [Theory]
    [InlineData("curve.csv", "\u00FF\u00D8\u00FF\u00E0\0", "a JPEG picture")]
    [InlineData("curve.ai", "%PDF-1.5\n1 0 obj", "a PDF or Illustrator document")]
    [InlineData("curve.dxf", "AC1032\0\0\0", "an AutoCAD DWG drawing")]
    [InlineData("curve", "ISO-10303-21;\nHEADER;", "a STEP model")]
    [InlineData("curve.stl", "solid part\n facet normal 0 0 1\n vertex 1 2 3", "an STL mesh")]
    [InlineData("curve.mat", "MATLAB 5.0 MAT-file", "a MATLAB data file")]
    [InlineData("curve.npy", "\u0080\u0004\u0095", "a Python pickle")]
    [InlineData("curve.SLDPRT", "\u0012\u0034\0\0\0\u0004", "a SolidWorks document")]
    [InlineData("curve.svg", "<!DOCTYPE html><html><svg><circle r='5'/></svg>", "a web page")]
    [InlineData("curve.trk", "<?xml version='1.0'?><object class='org.opensourcephysics.x'/>", "a Tracker project")]
    [InlineData("curve.xml", "<?xml version='1.0'?><points/>", "XML, but no SVG")]
    public void A_file_that_cannot_be_read_is_named_for_what_it_is(string name, string content, string kind) =>
        RefusalAssert.Says(() => Upload.Of(Encoding.Latin1.GetBytes(content), name), name, $"this is {kind}");

    [Fact]
    public void The_content_decides_and_not_the_name() =>
        Assert.Equal(3, Upload.Of("x,y\n0,0\n1,2\n4,3", "points.svg").Targets.Count);
}
