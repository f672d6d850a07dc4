using System.Text;
using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Runtime;

namespace ShexExchange.Sql;

/// <summary>Knows by name the other things that describe a database, so that each is refused with a way out.</summary>
internal static partial class ForeignFormats
{
    private const string Declare = "Declare its tables in the setting with TABLE.";
    private const string FromDatabase = "Give the database itself, with -SqlInstance or -ConnectionString.";
    private const string Liquibase = "a Liquibase changelog";
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    private const string CommentOrString =
        @"--.*|(?m:^#.*)|/\*(?s:.*?)(\*/|\z)|'[^']*'|""[^""]*""|\[[^]]{0,128}]|\$\w*\$(?s:.*?)(\$\w*\$|\z)";

    private const string OfMySql = @"ENGINE\s*=\s*(InnoDB|MyISAM|Aria|MEMORY)|DEFAULT\s+CHARSET|DROP\s+FOREIGN\s+KEY"
        + @"|AUTO_INCREMENT(?=\s*[,)=]|\s+(PRIMARY|NOT|UNIQUE))|ON\s+UPDATE\s+CURRENT_TIMESTAMP"
        + @"|(UNIQUE|FULLTEXT)\s+KEY|KEY(?=\s+`\w+`\s*\()|(MODIFY|CHANGE)\s+COLUMN";

    private const string OfOracle = @"N?VARCHAR2(?=\s*\()|NOT\s+NULL\s+ENABLE|SEGMENT\s+CREATION|ENABLE\s+NOVALIDATE";

    /// <summary>
    /// What only one other database accepts. Its comments and strings are not those that the lexer knows.
    /// </summary>
    [GeneratedRegex(
        $@"\A-- (?<MySQL>(MySQL|MariaDB) dump)|{CommentOrString}|\b(?<MySQL>{OfMySql})\b|\b(?<Oracle>{OfOracle})\b",
        Options)]
    private static partial Regex Clue { get; }

    [GeneratedRegex(@"\bdatabaseChangeLog\b")]
    private static partial Regex ChangeLog { get; }

    public static void RefuseFile(string path)
    {
        if (File.Exists(path) && FormatOf(path) is var (format, advice))
        {
            throw new ExchangeException(
                ErrorId.MalformedFile, $"{path} is {format}, which is not read. {advice}", path);
        }
    }

    /// <summary>Beside SQL scripts, only a changelog can change a key that they do not show.</summary>
    public static void CheckFolder(IEnumerable<string> otherFiles, bool hasScripts, Operation operation)
    {
        foreach (var file in otherFiles.Where(file => !hasScripts || MayBeChangeLog(file)))
        {
            operation.ThrowIfStopped();
            if (!hasScripts && InputFile.ExtensionOf(file) != ".sqlproj")
            {
                RefuseFile(file);
            }
            else if (hasScripts && FormatOf(file) is (Liquibase, var advice))
            {
                operation.Warn(Wording.Printable(
                    $"{file} is {Liquibase}, which is not read, so what it changes is missing here. {advice}"));
                return;
            }
        }
    }

    public static void RefuseDialect(SqlText script, Operation operation)
    {
        for (var match = Clue.Match(script.Text); match.Success; match = match.NextMatch())
        {
            operation.ThrowIfStopped();
            if (match.Groups.Values.Skip(1).FirstOrDefault(group => group.Success) is { } clue)
            {
                throw script.SyntaxError(
                    clue.Index,
                    $"This script is for {clue.Name}, as {Wording.Quote(clue.Value)} shows. "
                        + "Only those for SQL Server, PostgreSQL and SQLite are read.",
                    $"{Declare} If it is for one of those after all, say so in a line such as `-- dialect: Sqlite`.");
            }
        }
    }

    private static bool MayBeChangeLog(string path) =>
        InputFile.ExtensionOf(path) is ".xml" or ".yaml" or ".yml" or ".json";

    private static (string Format, string Advice)? FormatOf(string path) => InputFile.ExtensionOf(path) switch
    {
        ".sqlproj" => ("a SQL Server database project (.sqlproj)", "Give its folder, which holds the scripts."),
        ".dacpac" or ".bacpac" => (
            $"a SQL Server package ({InputFile.ExtensionOf(path)})",
            "Give the folder of its project, or a script of the database that it makes."),
        ".bak" or ".mdf" when !StartOf(path).Contains("CREATE", StringComparison.OrdinalIgnoreCase) =>
            ("a SQL Server backup or data file", FromDatabase),
        ".prisma" => ("a Prisma schema", "Give the folder prisma/migrations."),
        ".dbml" => ("a DBML file", "Give the SQL that `dbml2sql` makes of it."),
        ".edmx" => ("an Entity Framework model", FromDatabase),
        ".cs" or ".csproj" => ("C# code", "For Entity Framework, give what `dotnet ef migrations script` writes."),
        ".rb" => ("Ruby code", "For Rails, give db/structure.sql."),
        ".mwb" => ("a MySQL Workbench model", Declare),
        ".mdb" or ".accdb" => ("an Access database", Declare),
        ".dump" or ".backup" or ".pgdump" or ".dmp" when StartOf(path).StartsWith("PGDMP", StringComparison.Ordinal) =>
            ("an archive of pg_dump", "Give what `pg_restore --schema-only --file schema.sql` makes of it."),
        _ when MayBeChangeLog(path) && ChangeLog.IsMatch(StartOf(path)) =>
            (Liquibase, "Give what `liquibase update-sql` writes for an empty database."),
        _ => null,
    };

    private static string StartOf(string path)
    {
        using var file = InputFile.Open(path);
        var start = new byte[16 << 10];
        var length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);

        // Without its zeros, UTF-16 shows its ASCII too.
        return Encoding.Latin1.GetString(start, 0, length).Replace("\0", "", StringComparison.Ordinal);
    }
}
