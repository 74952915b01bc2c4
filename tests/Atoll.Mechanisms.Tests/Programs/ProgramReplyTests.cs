using Atoll.Mechanisms.Programs;

namespace Atoll.Mechanisms.Tests.Programs;

public sealed class ProgramReplyTests
{
    [Theory]
    [InlineData("""{"objective": 0.25, "constraints": [-1.0, 2E3]}""", new[] { 0.25, -1, 2000 })]
    [InlineData("""{"objective":[3],"constraints":-1,"seconds":9,"error":0.5,"failed":false}""", new[] { 3.0, -1 })]
    [InlineData("""{"objectives": 1, "constraints": null, "note": "a: NaN, b"}""", new[] { 1.0 })]
    public void An_answer_is_read(string line, double[] numbers)
    {
        var reply = ProgramReply.Read(line, objectives: 1);

        Assert.Null(reply.Failure);
        Assert.Equal(numbers, reply.Objectives.Concat(reply.Constraints));
    }

    [Theory]
    [InlineData("""{"failed": "no mesh"}""", "no mesh")]
    [InlineData("""{"objective": 1, "error": "diverged"}""", "diverged")]
    [InlineData("""{"objective": null}""", "not finite")]
    [InlineData("""{"objective": NaN}""", "not finite")]
    [InlineData("""{"objective": 1e999}""", "not finite")]
    [InlineData("""{"objective": 1, "constraints": [0, -Infinity]}""", "not finite")]
    public void A_point_can_fail(string line, string reason) =>
        Assert.Contains(reason, ProgramReply.Read(line, 1).Failure);

    [Theory]
    [InlineData("0.25", "one line of JSON")]
    [InlineData("{'objective': 1}", "one line of JSON")]
    [InlineData("""{"objective": 1} {"objective": 2}""", "one line of JSON")]
    [InlineData("""{"cost": 1}""", "no 'objective'")]
    [InlineData("""{"objective": "1"}""", "must be a number")]
    [InlineData("""{"objective": [1, 2]}""", "number 2, and the job's 1")]
    [InlineData("""{"objective": 1, "constraint": [1]}""", "must be 'constraints'")]
    [InlineData("""{"objective": 1, "equalities": [1]}""", "must be 'constraints'")]
    [InlineData("""{"objective": 1, "constraints": {"a": 1}}""", "list of numbers")]
    public void Anything_else_is_no_answer(string line, string reason) =>
        Assert.Contains(reason, Assert.Throws<FormatException>(() => ProgramReply.Read(line, 1)).Message);
}
