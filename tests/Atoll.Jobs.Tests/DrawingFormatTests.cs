using Atoll.Mechanisms.Drawings;

namespace Atoll.Jobs.Tests;

public class DrawingFormatTests
{
    private const string Joints = "O: [0, 0], B: [0, 30], C: [82, 70], Q: [80, 0], P: [40, 78]";

    private static readonly Dictionary<string, string> FourBar = new()
    {
        ["joints"] = $"{{{Joints}}}",
        ["ground"] = "[O, Q]",
        ["links"] = "[[O, B], [B, C, P], [Q, C]]",
        ["input"] = "{crank: [O, B]}",
    };

    public static TheoryData<string, string> Faults => new()
    {
        {
            "links: [[O, B], [B, C], [C, P], [Q, P]]",
            "2 degrees of freedom, but must have 1: with the crank O-B held, C and P can still move"
        },
        { "links: [[O, B], [B, C, P], [Q, C], [Q, P]]", "link B-C-P, link Q-C and link Q-P" },
        { "links: [[O, B], [B, C, P], [Q, C], [O, P]]", "no degree of freedom" },
        {
            "links: [[O, B], [B, Q], [B, C], [C, P], [P, Q]]",
            "the input cannot move, because link O-B and link B-Q hold each other fast, while nothing drives C and P"
        },
        {
            $"joints: {{{Joints}, R: [9, 99]}}; links: [[O, B], [B, C, P], [Q, C], [B, R], [C, R], [P, R]]",
            "link B-C-P, link B-R, link C-R and link P-R hold each other more than once"
        },
        { "links: [[O, B], [B, C, X], [Q, C]]", "line 5: linkage.links has an unknown joint 'X'" },
        {
            "joints: {O: [0, 0], B: [0, 30], C: [82, 70], Q: [80, 0], P: [82, 70]}",
            "line 3: the joints C and P are in one place"
        },
        { "links: [[O, B], [B, C], [Q, C], [C, P]]", "link C-P is loose: it is held only at C" },
        {
            $"joints: {{{Joints}, R: [1, 1], S: [2, 5]}}; links: [[O, B], [B, C, P], [Q, C], [R, S]]",
            "link R-S is loose: it is joined to nothing"
        },
        { "links: [[O, B], [B, C], [Q, C]]", "no link carries P" },
        { "links: [[O, B], [B, C], [B, C, P], [Q, C]]", "link B-C-P and link B-C share the joints B and C" },
        { "links: [[O, B], [B, C, P], [Q, C], [O, Q]]", "link O-Q and the ground share the joints O and Q" },
        { "links: [[O, B], [B, C, P, B], [Q, C]]", "lists B twice" },
        { "links: [[O, B], [B, C, P], [Q, C], [P]]", "link P must carry at least two joints" },
        { "links: [O, B]", "a list of lists of joints" },
        { "ground: []", "the ground has no joints" },
        {
            "input: {crank: [B, C]}",
            "line 6: the crank B-C turns about B, which is not on the ground. The ground has O and Q."
        },
        { "input: {crank: [B, O]}", "its pivot on the ground first: [O, B]" },
        { "input: {crank: [O, C]}", "none carries both O and C" },
        { "input: {crank: [O, Q]}", "both ends on the ground" },
        { "input: {crank: [O, B], actuator: [Q, B]}", "either {crank" },
        { "input: {motor: [O, B]}", "unknown key 'motor'" },
        { "input: null", "linkage.input is missing" },
        { "input: {actuator: [B, C]}; travel: [0, 5]", "both ends on link B-C-P" },
        { "input: {actuator: [Q, B]}", "needs a travel" },
        {
            "input: {actuator: [Q, B]}; travel: [-90, 0]",
            "takes 90 off the actuator Q-B, which is drawn only 85.44 long"
        },
        { "travel: [5, 5]", "begins and ends at 5" },
        { "travel: 90", "full, or [from, to]" },
        { "travel: [0, 1e9]", "within 3600°" },
        { "point: O", "the point O is on the ground" },
        { "body: [B, Q]", "the body B-Q must be two different joints of one moving link" },
        { "piont: P", "Did you mean 'point'?" },
        {
            "slots: [{joint: P, along: [O, Q]}]",
            "P is drawn 78 off the line O-Q, along which it slides. The nearest point of that line is [40, 0]"
        },
        { "slots: [{joint: P, along: [O, C]}]", "two different joints of one link or of the ground" },
        { "slots: [{joint: P, along: [B, C]}]", "carries P itself" },
        {
            "joints: {O: [0, 0], B: [0, 30], C: [40, 15], Q: [80, 0], P: [40, 78]}",
            "drawn at a dead point, where link B-C-P and link Q-C fall in line at C"
        },
        {
            "joints: {O: [0, 0], B: [0,5, 30], C: [82, 70], Q: [80, 0], P: [40, 78]}",
            "linkage.joints.B is [0, 5, 30], but must be a place [x, y]"
        },
        { "joints: {O: [0, 0], B: [.nan, 30], C: [82, 70], Q: [80, 0], P: [40, 78]}", "a finite number" },
    };

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_faulty_drawing_is_refused_with_the_joints_or_links_at_fault(string changes, string cause) =>
        RefusalAssert.Says(() => Read(changes), cause);

    [Fact]
    public void Too_many_joints_are_refused_before_any_is_read()
    {
        var joints = string.Join(
            ", ", Enumerable.Range(0, Drawing.MostJoints + 1).Select(joint => $"J{joint}: nowhere"));

        RefusalAssert.Says(() => Read($"joints: {{{joints}}}"), "has 65 joints, but must have from 2 to 64");
    }

    [Fact]
    public void A_job_with_a_drawing_is_written_and_read_back_whole()
    {
        var job = Read("travel: [-10, 25.5]; point: p; body: [B, C]; output: [Q, C]; stops: [1, 2]");

        var again = Job.FromJson(job.ToJson());

        Assert.Equal(job.ToJson(), again.ToJson());
        var drawing = again.Mechanism.Specification.Drawing!;
        Assert.Equal((new Travel(-10, 25.5), 4, new JointPair(3, 2)), (drawing.Travel, drawing.Point, drawing.Output));
    }

    [Fact]
    public void A_cranks_travel_is_in_the_jobs_unit_of_angle()
    {
        var job = Job.FromJson($"angleUnit: rad\n{Text("travel: [0, 1]")}");

        Assert.Equal(180 / Math.PI, job.Mechanism.Specification.Drawing!.Travel!.To, 1e-12);
    }

    [Fact]
    public void A_drawing_implies_its_family_and_no_other_takes_one()
    {
        Assert.Equal("linkage", Job.FromJson(Text("").Replace("mechanism: linkage\n", "")).Family.Name);
        RefusalAssert.Says(() => Job.FromJson(Text("").Replace(": linkage", ": four-bar")), "It is a key of linkage");
    }

    [Fact]
    public void Damaged_drawings_are_read_or_refused_but_never_crash()
    {
        var (random, text) = (new Random(11), Text("slots: []; travel: [-20, 30]; point: P; output: [Q, C]"));
        for (var trial = 0; trial < 1000; trial++)
        {
            var letters = text.ToCharArray();
            for (var change = random.Next(3); change >= 0; change--)
            {
                var at = random.Next(text.IndexOf("joints", StringComparison.Ordinal), letters.Length);
                letters[at] = char.IsDigit(letters[at]) ? "0387"[random.Next(4)]
                    : char.IsUpper(letters[at]) ? "OBCQP"[random.Next(5)]
                    : random.Next(9) == 0 ? ' '
                    : letters[at];
            }

            Assert.True(RefusalAssert.IsCleanOrAbsent(() => Judge(Job.FromJson(new string(letters))), "job"),
                new string(letters));
        }

        static void Judge(Job job)
        {
            var design = job.Mechanism.DesignOf(job.Mechanism.Specification.Drawing!)!;
            Assert.All(job.Mechanism.Assess(design).Figures, figure => Assert.True(double.IsFinite(figure.Value)));
            Assert.NotEmpty(job.Mechanism.Animate(design, 12)!.Poses);
        }
    }

    private static Job Read(string changes) => Job.FromJson(Text(changes));

    /// <param name="changes">Parts to put in the four-bar's place, as in "ground: [O]; point: P".</param>
    private static string Text(string changes)
    {
        var parts = new Dictionary<string, string>(FourBar);
        foreach (var change in changes.Split("; ", StringSplitOptions.RemoveEmptyEntries)
            .Select(each => each.Split(": ", 2)))
            parts[change[0]] = change[1];
        return "mechanism: linkage\nlinkage:\n" + string.Concat(parts.Select(part => $"  {part.Key}: {part.Value}\n"));
    }
}
