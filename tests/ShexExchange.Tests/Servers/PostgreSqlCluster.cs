using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ShexExchange.Tests.Servers;

/// <summary>
/// A throw-away PostgreSQL on loopback, one for each test process. Pester compiles this folder too, so it uses only the
/// framework.
/// </summary>
public sealed class PostgreSqlCluster
{
    public const string User = "tester";

    /// <summary>
    /// It stops the server and removes its files when its input closes, which happens however the tests' process ends.
    /// </summary>
    private const string Keeper = """
        trap '' INT HUP
        "$1/postgres" -D "$2/data" -p "$3" -h 127.0.0.1 -k '' -F \
            -c full_page_writes=off -c autovacuum=off -c jit=off >"$2/log" 2>&1 </dev/null &
        read -r _
        kill -QUIT $!
        wait
        rm -rf "$2"
        """;

    private static readonly string Programs = FindPrograms();
    private static readonly Lazy<PostgreSqlCluster> Instance = new(Start);

    private int _databases;

    private PostgreSqlCluster(int port) => Port = port;

    /// <summary>Why the tests that need it are skipped, or null if it can be started.</summary>
    public static string Absence => OperatingSystem.IsWindows() ? "The tests start PostgreSQL only on Linux and macOS."
        : Programs is null ? "PostgreSQL's server programs are not installed."
        : null;

    /// <summary>It is started on first use.</summary>
    public static PostgreSqlCluster Shared => Instance.Value;

    public int Port { get; }

    public string Password { get; } = $"pw{Guid.NewGuid():N}";

    /// <summary>A new database, in which the script has been run.</summary>
    public PostgreSqlDatabase CreateDatabase(string script)
    {
        var database = new PostgreSqlDatabase(this, $"test{Interlocked.Increment(ref _databases)}");
        new PostgreSqlDatabase(this, "postgres").Run(
            $"CREATE DATABASE {database.Name};\n\\connect {database.Name}\n{script}");
        return database;
    }

    /// <summary>Runs <c>psql</c> or <c>pg_dump</c> on one database, and gives what it prints.</summary>
    public string RunClient(string program, string database, string input, params string[] arguments)
    {
        var start = new ProcessStartInfo($"{Programs}/{program}", arguments)
        {
            Environment = { ["PGPASSWORD"] = Password, ["PGCLIENTENCODING"] = "UTF8" },
        };
        start.ArgumentList.Add(
            $"--dbname=host=127.0.0.1 hostaddr=127.0.0.1 port={Port} user={User} dbname={database} sslmode=disable "
            + "gssencmode=disable");
        return Run(start, input);
    }

    private static PostgreSqlCluster Start()
    {
        var cluster = new PostgreSqlCluster(FreePort());
        var folder = Run(AsServer("mktemp", "-d", "/tmp/shexexchange-postgresql-XXXXXX")).Trim();
        Run(AsServer("sh", "-c", "cat >\"$0/password\"", folder), cluster.Password);
        string[] login = ["-U", User, "-A", "scram-sha-256", $"--pwfile={folder}/password"];
        string[] storage = ["-D", $"{folder}/data", "-E", "UTF8", "--no-locale", "--no-sync"];
        Run(AsServer($"{Programs}/initdb", [.. login, .. storage]));

        var port = cluster.Port.ToString(CultureInfo.InvariantCulture);
        var keeper = Process.Start(AsServer("sh", "-c", Keeper, "sh", Programs, folder, port));
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            keeper.StandardInput.Close();
            keeper.WaitForExit(10_000);
        };

        var log = $"{folder}/log";
        return SpinWait.SpinUntil(() => Pause() && IsReady(), 60_000)
            ? cluster
            : throw new InvalidOperationException($"PostgreSQL did not start: {File.ReadAllText(log)}");

        bool IsReady() =>
            File.Exists(log) && File.ReadAllText(log).Contains("ready to accept", StringComparison.Ordinal);
    }

    private static bool Pause()
    {
        Thread.Sleep(20);
        return true;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Debian keeps the server's programs off the path.</summary>
    private static string FindPrograms() =>
        (Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql") : [])
            .OrderDescending()
            .Select(version => $"{version}/bin")
            .Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .FirstOrDefault(folder => File.Exists($"{folder}/initdb") && File.Exists($"{folder}/psql"));

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static ProcessStartInfo AsServer(string program, params string[] arguments) => new(program, arguments)
    {
        UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
        WorkingDirectory = "/",
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    };

    private static string Run(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = new UTF8Encoding(false);
        using var process = Process.Start(start);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        try
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended early, and its own message says why.
        }

        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Result
            : throw new InvalidOperationException($"{start.FileName} failed: {errors.Result}");
    }
}

/// <summary>One database in the throw-away cluster.</summary>
public sealed class PostgreSqlDatabase(PostgreSqlCluster cluster, string name)
{
    public string Name => name;

    public string ConnectionString =>
        $"Host=127.0.0.1;Port={cluster.Port};Database={name};"
        + $"Username={PostgreSqlCluster.User};Password={cluster.Password}";

    /// <summary>
    /// Runs a script through <c>psql</c>, and gives the rows that it selects, with <c>|</c> between their values.
    /// </summary>
    public string Run(string script) =>
        cluster.RunClient("psql", name, script, "--no-psqlrc", "--quiet", "--tuples-only", "--no-align",
            "--set=ON_ERROR_STOP=1").TrimEnd('\n');

    /// <summary>What <c>pg_dump</c> writes.</summary>
    public string Dump(params string[] options) => cluster.RunClient("pg_dump", name, "", options);
}
