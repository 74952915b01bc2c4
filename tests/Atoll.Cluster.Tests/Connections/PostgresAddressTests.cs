using Atoll.Cluster.Connections;
using Atoll.Evolution.Settings;
using Npgsql;

namespace Atoll.Cluster.Tests.Connections;

public sealed class PostgresAddressTests
{
    [Theory]
    [InlineData("host=db dbname=atoll password=hunter2", "Host=db;Database=atoll;Password=hunter2")]
    [InlineData(" host = db  port=6432\tuser=me password='a \\'b;c=d' ", "Port=6432;Username=me;Password=\"a 'b;c=d\"")]
    [InlineData("host=db password=a;b", "Host=db;Password='a;b'")]
    [InlineData("'postgres://me@db/atoll'", "Host=db;Username=me;Database=atoll")]
    [InlineData("Server=db;User ID=me;Password='a b=c'", "Host=db;Username=me;Password='a b=c'")]
    [InlineData("postgresql://me:p%40s+s@w?r#d@db:6432/a%20b", "Password='p@s+s@w?r#d';Port=6432;Database=a b")]
    [InlineData("postgresql://me:ab?cdef=gh@db/atoll", "Host=db;Password='ab?cdef=gh'")]
    [InlineData("postgresql://db?user=me@cloud&dbname=atoll", "Host=db;Username=me@cloud;Database=atoll")]
    [InlineData("postgresql:///atoll?host=/run/postgresql", "Host=/run/postgresql")]
    [InlineData("postgresql://[::1]:6432/atoll", "Host=::1;Port=6432")]
    [InlineData("postgresql://a:1,[::1],b:3/x", "Host=a:1,[::1]:5432,b:3;Target Session Attributes=read-write")]
    [InlineData("host=a,b port=7 target_session_attrs=any", "Host=a:7,b:7;Target Session Attributes=read-write")]
    [InlineData("host=name hostaddr=127.0.0.9", "Host=127.0.0.9")]
    [InlineData("postgres://db?sslmode=require&channel_binding=require", "SSL Mode=Require;Channel Binding=Require")]
    [InlineData("postgres://db?keepalives=1&keepalives_idle=30", "TCP Keepalive=true;TCP Keepalive Time=30")]
    [InlineData("postgres://db?connect_timeout=7&application_name=lab", "Timeout=7;Application Name=lab")]
    [InlineData("postgres://db?gssencmode=disable&options=-c%20search_path%3Dlab", "Options='-c search_path=lab'")]
    [InlineData("postgres://db?require_auth=scram-sha-256&Keepalive=5", "Require Auth=ScramSHA256;Keepalive=5")]
    [InlineData("postgres://db?sslrootcert=system", "SSL Mode=VerifyFull")]
    [InlineData("host=db sslmode=require sslrootcert=/etc/passwd", "SSL Mode=VerifyCA;Root Certificate=/etc/passwd")]
    [InlineData("dbname=atoll", "Host=from-variable")]
    public void Each_form_means_what_it_does_to_psql(string text, string meaning)
    {
        var address = PostgresAddress.Parse(text, name => name == "PGHOST" ? "from-variable" : null);

        NpgsqlConnectionStringBuilder found = new(address.ForPool("node", 1, 15)), expected = new(meaning);
        Assert.True(PostgresAddress.IsMeantBy(text));
        Assert.All(expected.Keys, key => Assert.Equal(expected[key], found[key]));
    }

    [Theory]
    [InlineData("postgres://me:hunter2@db?sslmod=require", "'sslmod'")]
    [InlineData("postgres://me:hunter2@db?sslmode=sure", "sslmode cannot take")]
    [InlineData("postgres://me:hunter2@db?sslcrl=x", "sslcrl")]
    [InlineData("postgres://me:hunter2@db?target_session_attrs=standby", "a node must write")]
    [InlineData("postgres://me:hunter2@db?sslmode=require&sslrootcert=system", "verify-full")]
    [InlineData("postgres://me:hunter2@db?sslmode=require&sslrootcert=none.pem", "none.pem, but there is no such")]
    [InlineData("postgres://me:12/hunter2@db/atoll", "%2F")]
    [InlineData("postgres://me:hunter2/atoll", "port")]
    [InlineData("jdbc:postgresql://db/atoll?password=hunter2", "postgresql://")]
    [InlineData("postgresql+psycopg://me:hunter2@db/atoll", "postgresql://")]
    [InlineData("me:hunter2@db/atoll", "postgresql://")]
    [InlineData("host=db password=a hunter2=b", "not quoted")]
    [InlineData("host=db password='hunter2", "quote")]
    [InlineData("host=db,password=hunter2", "host")]
    [InlineData("host=a,b port=1,2,3 password=hunter2", "2 hosts but 3 ports")]
    [InlineData("Host=db;Username=me Password=hunter2", "in its user")]
    [InlineData("Host=me:hunter2@db;Database=atoll", "host")]
    [InlineData("Host=db;Pasword=hunter2", "'pasword'")]
    [InlineData("Host=db;Password=a;hunter2", "semicolon")]
    [InlineData("Username=me;Password=hunter2", "no host")]
    public void A_refusal_names_its_cause_and_never_the_password(string text, string cause)
    {
        Assert.True(PostgresAddress.IsMeantBy(text));
        var refusal = Assert.Throws<InputException>(() => PostgresAddress.Parse(text, _ => null)).Message;

        Assert.Contains(cause, refusal);
        Assert.DoesNotContain("hunter2", refusal);
    }

    /// <summary>Npgsql reads the variable too, and would open a file called system if given no other.</summary>
    [Fact]
    public void The_systems_authorities_can_be_asked_for_in_the_environment()
    {
        var address = PostgresAddress.Parse("postgres://db", name => name == "PGSSLROOTCERT" ? "system" : null);

        var read = new Npgsql.NpgsqlConnectionStringBuilder(address.ForPool("test", 1, 1));
        Assert.Equal(Npgsql.SslMode.VerifyFull, read.SslMode);
        Assert.Contains("BEGIN CERTIFICATE", File.ReadAllText(read.RootCertificate!));
    }

    [Theory]
    [InlineData("atoll.db")]
    [InlineData("/data/run=7/user@lab.db")]
    [InlineData(@"C:\lab@home\atoll.db")]
    public void A_path_is_no_connection(string path) => Assert.False(PostgresAddress.IsMeantBy(path));

    /// <summary>Whatever befalls the rest, a password that is still marked as one is not shown.</summary>
    [Fact]
    public void Damaged_connections_are_read_or_refused_without_their_password()
    {
        var random = new Random(1);
        string[] forms =
        [
            "host=db port=5432 user=me § dbname=atoll", "Host=db;Username=me;§;Database=atoll",
            "postgresql://me@db:5432/atoll?sslmode=prefer&§",
        ];
        for (var trial = 0; trial < 6000; trial++)
        {
            var text = forms[trial % forms.Length];
            for (var edit = 0; edit <= trial % 4; edit++)
            {
                var at = random.Next(text.Length);
                text = text[..at] + " ;,=&?/:@'\"\\"[random.Next(12)] + text[(at + random.Next(2))..];
            }

            text = text.Replace("§", "password=hunter2");
            var shown = text;
            var refusal = Record.Exception(
                () => shown = PostgresAddress.IsMeantBy(text) ? PostgresAddress.Parse(text, _ => null).Name : text);
            Assert.True(refusal is null or InputException, $"{text}: {refusal}");
            Assert.False((refusal?.Message ?? shown).Contains("hunter2"), text);
        }
    }
}
