using System.Data;
using System.Data.Common;
using System.Management.Automation;
using System.Net;
using System.Security;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

/// <summary>A cmdlet that can be pointed at a database, in one of three parameter sets.</summary>
public abstract class ConnectionCmdlet : ExchangeCmdlet
{
    [Parameter(Mandatory = true, ParameterSetName = nameof(SqlInstance))]
    [Alias("ServerInstance")]
    [NotBlank, AllowNull, AllowEmptyString]
    public string? SqlInstance { get; set; }

    [Parameter(ParameterSetName = nameof(SqlInstance))]
    [NotBlank]
    public string? Database { get; set; }

    [Parameter(ParameterSetName = nameof(SqlInstance))]
    public SwitchParameter TrustServerCertificate { get; set; }

    /// <summary>A string or a <see cref="SecureString"/>.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(ConnectionString))]
    [NotBlank, AllowNull]
    public object? ConnectionString { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Connection))]
    [NotBlank, AllowNull]
    public object? Connection { get; set; }

    [Parameter(ParameterSetName = nameof(ConnectionString))]
    [Parameter(ParameterSetName = nameof(Connection))]
    public DatabaseProvider? Provider { get; set; }

    [Parameter(ParameterSetName = nameof(SqlInstance))]
    [Parameter(ParameterSetName = nameof(ConnectionString))]
    [Credential]
    public PSCredential? SqlCredential { get; set; }

    /// <summary>A string, a <see cref="SecureString"/>, or what <c>Get-AzAccessToken</c> returns.</summary>
    [Parameter(ParameterSetName = nameof(SqlInstance))]
    [Parameter(ParameterSetName = nameof(ConnectionString))]
    [NotBlank]
    public object? AccessToken { get; set; }

    [Parameter(ParameterSetName = nameof(SqlInstance))]
    [Parameter(ParameterSetName = nameof(ConnectionString))]
    [Parameter(ParameterSetName = nameof(Connection))]
    [ValidateRange(0, 1_000_000)]
    public int QueryTimeout { get; set; }

    [Parameter(ParameterSetName = nameof(SqlInstance))]
    [Parameter(ParameterSetName = nameof(ConnectionString))]
    [Parameter(ParameterSetName = nameof(Connection))]
    [ValidateSet("ReadUncommitted", "ReadCommitted", "RepeatableRead", "Snapshot", "Serializable")]
    public string? IsolationLevel { get; set; }

    private ReadingManner Manner =>
        new(QueryTimeout, IsolationLevel is null ? null : Enum.Parse<IsolationLevel>(IsolationLevel, ignoreCase: true));

    /// <summary>The database that the parameters name, or null in any other parameter set.</summary>
    private protected DatabaseSource? DatabaseSourceOrNull() => ParameterSetName switch
    {
        nameof(SqlInstance) =>
            DatabaseSource.Of(DatabaseProvider.SqlServer, LoginWith(SqlServerConnectionString()), Manner),
        nameof(ConnectionString) => DatabaseSource.Of(
            Provider ?? DatabaseProvider.SqlServer,
            LoginWith(Reveal(ConnectionString, nameof(ConnectionString))),
            Manner),

        // PowerShell's own error for a value of the wrong type would quote it, and it may be a connection string.
        nameof(Connection) => DatabaseSource.Of(
            PathArgument.Unwrap(Connection) as DbConnection
                ?? throw new ExchangeException(
                    ErrorId.SourceFailed, "-Connection takes a DbConnection. For a string, use -ConnectionString."),
            Provider,
            Manner),
        _ => null,
    };

    private static string Reveal(object? secret, string parameter) => PathArgument.Unwrap(secret) switch
    {
        string text => text,
        SecureString text => new NetworkCredential("", text).Password,
        DbConnectionStringBuilder builder => builder.ConnectionString,
        { } other when TokenIn(other) is (string or SecureString) and var token => Reveal(token, parameter),
        _ => throw new ExchangeException(ErrorId.SourceFailed, $"-{parameter} takes a string or a SecureString."),
    };

    private static object? TokenIn(object holder) =>
        PathArgument.Unwrap(PSObject.AsPSObject(holder).Properties["Token"]?.Value);

    private Login LoginWith(string connectionString) => SqlCredential?.UserName is not null && AccessToken is not null
        ? throw new ExchangeException(ErrorId.SourceFailed, "Give -SqlCredential or -AccessToken, not both.")
        : new Login(connectionString)
        {
            User = SqlCredential?.UserName?.TrimStart('\\'),
            Password = SqlCredential?.Password is { } password ? Reveal(password, nameof(SqlCredential)) : null,
            AccessToken = AccessToken is null ? null : Reveal(AccessToken, nameof(AccessToken)),
            Folder = this.CurrentFolder(),
        };

    private string SqlServerConnectionString()
    {
        var settings = new DbConnectionStringBuilder
        {
            ["Data Source"] = SqlInstance,
            ["Initial Catalog"] = Database,
            ["TrustServerCertificate"] = TrustServerCertificate.IsPresent,
        };
        if (SqlCredential?.UserName is null && AccessToken is null)
        {
            settings["Integrated Security"] = true;
        }

        return settings.ConnectionString;
    }
}
