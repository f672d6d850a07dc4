using System.Security.Authentication;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// What SQL Server's errors mean for an export, by the numbers in its "Database Engine events and errors".
/// </summary>
internal static class SqlServerFailures
{
    private const int Unavailable = 40613;

    /// <summary>Windows' code for a certificate whose issuer is not trusted.</summary>
    private const int UntrustedRoot = -2146893019;

    public static bool IsWaking(Exception failure) => NumberOf(failure) == Unavailable;

    public static string? AdviceOn(Exception failure) => NumberOf(failure) switch
    {
        229 or 230 => "Grant the login SELECT on it, or give another with -SqlCredential.",
        4060 => "Check the spelling of -Database, and that the login has a user in it.",
        Unavailable => "A paused Azure database resumes on the first login, and was given a minute. Try again.",

        // Memory-optimized tables, and linked servers.
        41332 or 41333 or 41368 or 7391 or 7420 =>
            "It cannot be read in a transaction of this kind. Give -IsolationLevel ReadCommitted.",
        3952 => "Allow snapshot isolation in the database, or give another -IsolationLevel.",
        var number when number == UntrustedRoot || failure.InnerException is AuthenticationException =>
            "The server's certificate is not trusted, as a self-signed one is not. Install it, or accept it with "
            + "-TrustServerCertificate (in a connection string, TrustServerCertificate=true).",
        _ => null,
    };

    /// <summary>A caller's connection may be of another assembly, and its exceptions with it.</summary>
    private static int? NumberOf(Exception failure) =>
        failure.GetType().GetProperty("Number")?.GetValue(failure) as int?;
}
