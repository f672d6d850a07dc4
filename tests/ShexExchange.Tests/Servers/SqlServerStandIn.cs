using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text;
using System.Text.RegularExpressions;

namespace ShexExchange.Tests.Servers;

/// <summary>What goes wrong when rows are asked for.</summary>
public enum Mishap
{
    None,

    /// <summary>No answer comes until the client cancels.</summary>
    Slow,

    /// <summary>No answer comes at all.</summary>
    Silent,
    LostMidway,
    ErrorAfterRows,
}

/// <summary>
/// Enough of SQL Server's protocol, on loopback, for a real client to log in and read typed rows. It runs no SQL: it
/// knows our statements by their form, and answers from the tables that a test gave it.
/// </summary>
public sealed class SqlServerStandIn : IDisposable
{
    public const string User = "tester";

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<TcpClient> _clients = new();
    private readonly Dictionary<string, ((string Name, string Type)[] Columns, string[][] Rows)> _tables = [];
    private int _port;

    private SqlServerStandIn()
    {
    }

    public string Instance => $"tcp:127.0.0.1,{_port}";

    /// <summary>It serves as the access token too.</summary>
    public string Password { get; } = $"pw{Guid.NewGuid():N}";

    public string ConnectionString =>
        $"Server={Instance};Database=test;User ID={User};Password={Password};Encrypt=false";

    /// <summary>Each batch of SQL that came, and each other request in angle brackets.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    public StandInCatalog Catalog { get; } = new();

    public bool AllowsSnapshots { get; set; }

    public int OpenTransactions { get; set; }

    /// <summary>How many logins are refused, as a paused Azure database refuses them, before one is taken.</summary>
    public int LoginsWhilePaused { get; set; }

    public Mishap Mishap { get; set; }

    /// <summary>The error for each statement that holds this text.</summary>
    public (string Text, int Number, string Message)? Refusal { get; set; }

    public static SqlServerStandIn Start()
    {
        var server = new SqlServerStandIn();
        server._listener.Start();
        server._port = ((IPEndPoint)server._listener.LocalEndpoint).Port;
        _ = server.AcceptAll();
        return server;
    }

    /// <summary>
    /// Adds a table in <c>dbo</c>. The one called <c>query</c> is also the result of any setting's query.
    /// </summary>
    /// <param name="columns">Such as <c>id int, price decimal(9,2)</c>.</param>
    public void AddTable(string name, string columns, params string[][] rows)
    {
        _tables[name] = ([.. columns.Split(", ").Select(NameAndType)], rows);
        Catalog.AddTable(name, _tables[name].Columns);

        static (string, string) NameAndType(string column) =>
            (column[..column.LastIndexOf(' ')], column[(column.LastIndexOf(' ') + 1)..]);
    }

    public void Dispose()
    {
        _listener.Dispose();
        _clients.ToList().ForEach(client => client.Dispose());
    }

    private static byte[] Texts(string[] names, string[] row) =>
        [.. TdsTokens.Result([.. names.Select(name => (name, "nvarchar"))], [row]), .. TdsTokens.Done()];

    private static string Unquote(string name) =>
        name.StartsWith('[') ? name[1..^1].Replace("]]", "]", StringComparison.Ordinal) : name;

    private async Task AcceptAll()
    {
        while (true)
        {
            var client = await _listener.AcceptTcpClientAsync().ConfigureAwait(false);
            client.NoDelay = true;
            _clients.Enqueue(client);
            new Thread(() => Serve(client)) { IsBackground = true }.Start();
        }
    }

    private void Serve(TcpClient client)
    {
        try
        {
            using var stream = client.GetStream();
            var channel = Greet(new TdsChannel(stream));
            for (var isOpen = LogIn(channel); isOpen;)
            {
                isOpen = Answer(channel, channel.Receive());
            }
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or AuthenticationException)
        {
            Requests.Enqueue("<closed>");
        }
    }

    /// <summary>
    /// Agrees to encrypt if the client insists, and otherwise says that it cannot. The second option of a pre-login is
    /// that choice.
    /// </summary>
    private static TdsChannel Greet(TdsChannel channel)
    {
        var options = channel.Receive().Content;
        var encrypts = options[(options[6] << 8) | options[7]] == 1;
        channel.Send([0, 0, 11, 0, 6, 1, 0, 17, 0, 1, 0xFF, 16, 0, 0, 0, 0, 0, (byte)(encrypts ? 1 : 2)]);
        return encrypts ? channel.Encrypted() : channel;
    }

    /// <summary>
    /// A password travels with the halves of each byte swapped, and masked. The refusal repeats it, as a careless
    /// server might.
    /// </summary>
    private bool LogIn(TdsChannel channel)
    {
        var login = channel.Receive().Content;
        var user = Encoding.Unicode.GetString(Field(40));
        var password =
            Encoding.Unicode.GetString([.. Field(44).Select(b => b ^ 0xA5).Select(b => (byte)((b << 4) | (b >> 4)))]);
        var byToken = login.AsSpan().IndexOf(Encoding.Unicode.GetBytes(Password)) >= 0;
        var isKnown = byToken || (user, password) == (User, Password);
        Requests.Enqueue($"<login to {Encoding.Unicode.GetString(Field(68))}>");
        if (LoginsWhilePaused-- > 0)
        {
            channel.Send(TdsTokens.Error(40613, "The database is not currently available."));
            return false;
        }

        channel.Send(
            isKnown
                ? TdsTokens.LoginAccepted(byToken)
                : TdsTokens.Error(18456, $"Login failed for user '{user}' with '{password}'."));
        return isKnown;

        byte[] Field(int at) =>
            login.AsSpan(BitConverter.ToUInt16(login, at), 2 * BitConverter.ToUInt16(login, at + 2)).ToArray();
    }

    /// <returns>False to drop the connection.</returns>
    private bool Answer(TdsChannel channel, (byte Type, byte[] Content) message)
    {
        if (message.Type == TdsChannel.Attention)
        {
            Requests.Enqueue("<cancel>");
            channel.Send(Mishap == Mishap.Silent ? [] : TdsTokens.Done(0x20));
            return true;
        }

        var body = message.Content[BitConverter.ToInt32(message.Content)..];
        if (message.Type == TdsChannel.Transaction)
        {
            Requests.Enqueue(body[0] switch
            {
                5 => body[2] == 5 ? "<begin snapshot>" : "<begin>",
                8 => "<rollback>",
                _ => "<commit>",
            });
            channel.Send(TdsTokens.TransactionChanged(hasBegun: body[0] == 5));
            return true;
        }

        var sql = Encoding.Unicode.GetString(body);
        Requests.Enqueue(sql);
        if ((RefusalOf(sql) ?? AboutDatabase(sql)) is { } reply)
        {
            channel.Send(reply);
            return true;
        }

        var rows = Select(sql);
        channel.Send(
            Mishap switch
            {
                Mishap.None => [.. rows, .. TdsTokens.Done()],
                Mishap.LostMidway => rows[..(rows.Length / 2)],
                Mishap.ErrorAfterRows =>
                    [.. rows, .. TdsTokens.Done(1), .. TdsTokens.Error(1205, "Chosen as the deadlock victim.")],
                Mishap.Slow or Mishap.Silent => [],
            },
            isWhole: Mishap != Mishap.LostMidway);
        return Mishap != Mishap.LostMidway;
    }

    private byte[] RefusalOf(string sql) =>
        Refusal is var (text, number, message) && sql.Contains(text, StringComparison.Ordinal)
            ? TdsTokens.Error(number, message)
            : null;

    private byte[] AboutDatabase(string sql) =>
        Regex.Match(sql, @"FROM sys\.(\w+)|FMTONLY ON|^SET [A-Z_ ]+$|@@TRANCOUNT").Value switch
        {
            "@@TRANCOUNT" => Texts(
                ["open_transactions", "implicit_transactions", "edition"],
                [$"{OpenTransactions}", "0", Catalog.Server["edition"]]),
            "FROM sys.databases" => Texts([""], [AllowsSnapshots ? "1" : "0"]),
            "FROM sys.dm_exec_sessions" => Texts([""], ["3"]),
            "FMTONLY ON" => [.. TdsTokens.Result(_tables["query"].Columns, []), .. TdsTokens.Done()],
            ['S', 'E', 'T', ..] => TdsTokens.Done(),
            _ => Catalog.Answer(sql),
        };

    /// <summary>Answers a list of columns, each perhaps converted to text, from one table.</summary>
    private byte[] Select(string sql)
    {
        const string Name = @"\[(?:[^]]|]])+]";
        var select = Regex.Match(
            sql,
            $@"^SELECT (?:(?<item>CONVERT\(nvarchar\(max\), (?<column>{Name}|c\d+)\)|(?<column>{Name}|c\d+))(?:, )?)+ "
                + $@"FROM (?:\[dbo]\.(?<table>{Name})|\[shexexchange query])",
            RegexOptions.Multiline);
        var (columns, rows) = _tables[select.Groups["table"].Success ? Unquote(select.Groups["table"].Value) : "query"];
        var places = select.Groups["column"].Captures
            .Select(name => Enumerable.Range(0, columns.Length)
                .First(
                    i => name.Value == $"c{i + 1}" || (name.Value[0] == '[' && Unquote(name.Value) == columns[i].Name)))
            .ToArray();
        return TdsTokens.Result(
            [.. places.Select((place, i) =>
                select.Groups["item"].Captures[i].Value.StartsWith("CONVERT", StringComparison.Ordinal)
                    ? ("", "nvarchar")
                    : columns[place])],
            rows.Select(row => Array.ConvertAll(places, place => row[place])));
    }
}
