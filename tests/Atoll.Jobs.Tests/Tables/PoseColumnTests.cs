using System.Text;
using Atoll.Jobs.Tables;

namespace Atoll.Jobs.Tests.Tables;

public class PoseColumnTests
{
    [Theory]
    [InlineData("x,y,angle\n0,0,0\n1,2,90\n3,1,135")]
    [InlineData("x,y,Rotation (rad)\n0,0,0\n1,2,1.5707963268\n3,1,2.3561944902")]
    [InlineData("x,y,cos,sin\n0,0,1,0\n1,2,0,1\n3,1,-0.707,0.707")]
    [InlineData("x,y,ux,uy\n0,0,1,0\n1,2,0,1\n3,1,-0.707,0.707")]
    [InlineData("Px,Py,Qx,Qy\n0,0,10,0\n1,2,1,12\n3,1,-4.07,8.07")]
    [InlineData("x1,y1,x2,y2\n0,0,10,0\n1,2,1,12\n3,1,-4.07,8.07")]
    [InlineData("x,y,y_tip,x_tip\n0,0,0,10\n1,2,12,1\n3,1,8.07,-4.07")]
    [InlineData("x,y,cos_theta,sin_theta\n0,0,1,0\n1,2,0,1\n3,1,-0.707,0.707")]
    [InlineData("Px,Py,Dx,Dy\n0,0,10,0\n1,2,1,12\n3,1,-4.07,8.07")]
    public void Every_way_to_give_a_pose_is_read(string text)
    {
        var table = Read(text);
        Assert.Equal([0, 90, 135], table.Rows.Select(row => Math.Round(row.Target.Coupler!.Value, 6)));
        Assert.NotNull(table.BodyDirection);
        Assert.DoesNotContain(table.Notes, note => note.StartsWith("Ignored", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("x,y,theta\n0,0,0\n1,2,30", "'theta'", "x,y,crank", "x,y,angle", "x,y,output", "x,y,-")]
    [InlineData("angle,x,y\n0,0,0\n30,1,2", "crank,x,y")]
    [InlineData("x,y,angle\n0,0,0\n1,2,150\n2,2,300", "x,y,crank")]
    [InlineData("x,y,lid (deg)\n0,0,0\n1,2,30", "'lid (deg)'")]
    [InlineData("x,y,coupler,door angle\n0,0,0,0\n1,2,30,4", "x,y,coupler,-")]
    [InlineData("x,y,stroke\n0,0,0\n1,2,30", "--input actuator")]
    [InlineData("Px,Py,Qx,Qy\n0,0,10,0\n1,2,1,13", "line 3", "11 apart", "--curve 2")]
    [InlineData("x,y,Bx,By,Cx,Cy\n0,0,1,0,2,0", "3 curves")]
    [InlineData("x,y,cos,sin\n0,0,1,0\n1,2,1,1", "line 3", "length 1.414")]
    [InlineData("x,y,cos\n0,0,1", "line 2", "cos and sin")]
    [InlineData("x,y,coupler,x2,y2\n0,0,5,1,0", "coupler and x2 and y2")]
    [InlineData("0,0,1,0\n1,2,0,1", "x,y,cos,sin")]
    [InlineData("x (mm),y (mm),theta (rad)\n0,0,0\n1,2,1", "'x (mm),y (mm),angle (rad)'", "'x (mm),y (mm),-'")]
    [InlineData("x,y,heading\n0,0,0\n1,2,30", "x,y,angle")]
    [InlineData("Position X,Position Y,Rotation\n0,0,0\n1,2,0", "stays level", "x,y,angle", "x,y,-")]
    [InlineData("x,y,qx,qy,qz,qw\n0,0,0,0,0,1\n1,2,0,0,0.6,0.8", "quaternion", "x,y,-,-,-,-")]
    [InlineData("Ax,Ay,Bx,By\n0,0,1,0\n1,2,1,3", "x,y,x2,y2")]
    [InlineData("t,cos(t),sin(t),x,y\n0,1,0,3,0\n1,0,1,0,2", "-,cos,sin,x,y", "-,-,-,x,y")]
    public void A_column_that_may_be_part_of_the_task_is_never_ignored(string text, params string[] parts) =>
        RefusalAssert.Says(() => Read(text), parts);

    [Fact]
    public void A_tracker_s_rates_are_no_second_point() => Assert.Contains(
        "Ignored: column 't', column 'vx', column 'vy'.", Read("t,x,y,vx,vy\n0,0,0,1,0\n1,1,2,0,1").Notes);

    [Theory]
    [InlineData("x,y,nx,ny\n0,0,0,1\n1,2,1,0")]
    [InlineData("x,y,tx,ty\n0,0,1,0\n1,2,0,1")]
    [InlineData("x,y,Scale X,Scale Y\n0,0,1,1\n1,2,1,1")]
    [InlineData("x,y,x_raw,y_raw\n0,0,0.1,0\n1,2,1,2.1")]
    [InlineData("x,y,Fx,Fy\n0,0,1,0\n1,2,7,5")]
    [InlineData("x,y,transmission angle\n0,0,40\n1,2,50")]
    [InlineData("body,x,y\n1,0,0\n1,1,2")]
    public void An_export_s_other_columns_leave_a_path(string text) => Assert.Equal(
        [(0, 0, null), (1, 2, null)],
        Read(text).Rows.Select(row => (row.Target.X!.Value, row.Target.Y!.Value, row.Target.Coupler)));

    [Theory]
    [InlineData("x,y,roll,pitch,yaw\n0,0,0,0,0\n1,2,0,0,30")]
    [InlineData("x,y,rx,ry,rz\n0,0,0,0,0\n1,2,0,0,30")]
    public void Of_three_angles_in_space_the_one_that_varies_is_read(string text) =>
        Assert.Equal([0, 30], Read(text).Rows.Select(row => row.Target.Coupler!.Value));

    [Fact]
    public void A_stroke_and_an_output_make_a_header() => Assert.Equal(
        [(0, 5), (100, 35)],
        Read("stroke,output\n0,5\n100,35", new() { HasActuator = true }).Rows
            .Select(row => (row.Target.Crank!.Value, row.Target.Output!.Value)));

    [Fact]
    public void An_actuator_s_stroke_is_a_length()
    {
        var table = Read("x,y,stroke (mm)\n0,0,0\n1,2,3\n2,2,5", new() { HasActuator = true });
        Assert.Equal([0, 3, 5], table.Rows.Select(row => row.Target.Crank!.Value));
        Assert.Equal("mm", table.LengthUnit);
    }

    [Theory]
    [InlineData("", "relative")]
    [InlineData("angles: {coupler: world}", "world")]
    public void A_body_s_own_direction_counts_from_a_free_start_unless_the_job_says(string given, string read)
    {
        var job = Job.FromJson($"{given}\ntargets: [{{x: 0, y: 0, x2: 0, y2: 2}}, {{x: 1, y: 1, x2: -1, y2: 1}}]");
        Assert.Equal([90, 180], job.Targets.Select(row => row.Coupler!.Value));
        Assert.Equal(read, Job.FromJson(job.ToJson()).Mechanism.Values[Mechanisms.Model.LinkageSettings.CouplerAngles]);
    }

    private static TargetTable Read(string text, TableOptions? options = null) =>
        TargetFile.Read(Encoding.UTF8.GetBytes(text), "poses.csv", options ?? new());
}
