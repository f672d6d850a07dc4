using System.Text.RegularExpressions;
using ShexExchange.Relational;

namespace ShexExchange.Tests.Databases;

/// <summary>
/// Random DDL over so few names that statements meet. Many are wrong, and only the database can say which.
/// </summary>
internal sealed class RandomMigration(DatabaseProvider dialect, int seed)
{
    private static readonly Dictionary<string, string> Common = new()
    {
        ["table"] = "t|u|T|v",
        ["column"] = "a|b|c|A|\"b\"",
        ["columns"] = "<column>|<column>|<column>, <column>",
        ["name"] = "k1|k2|k3",
        ["named"] = "||CONSTRAINT <name>",
        ["definition"] = "<type> <clause> <clause>",
        ["clause"] = "||||NOT NULL|NULL|<named> UNIQUE <option>|<named> PRIMARY KEY <option>|DEFAULT NULL"
            + "|CHECK (1 IS NOT NULL)|<named> <references>",
        ["references"] = "REFERENCES <table> <action>|REFERENCES <table> (<column>) <action>",
        ["action"] = "||ON DELETE SET NULL|ON UPDATE NO ACTION|DEFERRABLE INITIALLY DEFERRED",
        ["constraint"] = "<named> PRIMARY KEY (<columns>) <option>|<named> UNIQUE (<columns>) <option>"
            + "|<named> FOREIGN KEY (<column>) <references>",
        ["body"] = "(a <definition>, b <definition>)|(a <definition>, b <definition>, c <type>, <constraint>)"
            + "|(a <type>, b <type>, <constraint>, <constraint>)",
        ["part"] = "<columns>|<columns>|<column> DESC|(<column> IS NULL), <column>",
        ["filter"] = "|||WHERE <column> IS NOT NULL|WHERE (a IS NOT NULL) AND (b IS NOT NULL)"
            + "|WHERE a IS NOT NULL OR b IS NOT NULL|WHERE <column> IS NULL",
        ["statement"] = "<create>|<create>|ALTER TABLE <table> <change>|ALTER TABLE <table> <change>"
            + "|ALTER TABLE <table> <change>|<index>|<drop>",
        ["index"] = "CREATE UNIQUE INDEX <name> ON <table> (<part>) <filter>"
            + "|CREATE UNIQUE INDEX IF NOT EXISTS <name> ON <table> (<part>)|CREATE INDEX <name> ON <table> (a)",
        ["drop"] = "DROP TABLE <table>|DROP INDEX <name>|DROP INDEX IF EXISTS <name>",
        ["change"] =
            "ADD COLUMN <column> <definition>|DROP COLUMN <column>|RENAME TO <table>|RENAME <column> TO <column>",
    };

    /// <summary>Each adds to the common choices.</summary>
    private static readonly Dictionary<string, string> PostgreSql = new()
    {
        ["type"] = "int|int|integer|bigint|serial|int|varchar(9)",
        ["option"] = "|||||DEFERRABLE|NOT DEFERRABLE",
        ["table"] = "t|u|other.t",
        ["any"] =
            "<name>|<name>|t_pkey|u_pkey|t_a_key|t_b_key|u_a_key|t_a_key1|t_a_b_key|t_a_fkey|u_a_fkey|u_b_fkey|t_a_idx",
        ["create"] = "CREATE TABLE <table> <body>|CREATE TABLE IF NOT EXISTS <table> <body>"
            + "|CREATE TABLE <table> <body>|<derived>",
        ["derived"] = "CREATE TABLE <table> (c <definition>) INHERITS (<table>)"
            + "|CREATE TABLE <table> (LIKE <table> INCLUDING ALL)|CREATE TABLE <table> <body> PARTITION BY HASH (a)"
            + "|CREATE TABLE <table> PARTITION OF <table> FOR VALUES WITH (MODULUS 1, REMAINDER 0)",
        ["index"] = "CREATE UNIQUE INDEX ON <table> (<part>) <filter>"
            + "|CREATE UNIQUE INDEX <name> ON <table> (a) INCLUDE (b)|ALTER INDEX <any> RENAME TO <name>",
        ["drop"] = "DROP TABLE <table> CASCADE|DROP INDEX <any> CASCADE",
        ["change"] = "ADD <constraint>|ADD <constraint>|DROP CONSTRAINT <any> CASCADE"
            + "|DROP CONSTRAINT <any> CASCADE|DROP CONSTRAINT IF EXISTS <any>|DROP <column> CASCADE"
            + "|ADD <constraint> NOT VALID|VALIDATE CONSTRAINT <any>|ALTER <column> SET NOT NULL"
            + "|ALTER COLUMN <column> DROP NOT NULL|ALTER <column> TYPE text|RENAME CONSTRAINT <any> TO <name>"
            + "|ADD <named> UNIQUE USING INDEX <any>|SET SCHEMA other|INHERIT <table>|NO INHERIT <table>"
            + "|DETACH PARTITION <table>|ADD <constraint>, DROP CONSTRAINT IF EXISTS <any>|DISABLE TRIGGER ALL",
        ["block"] = "IF <not> <test> THEN <steps> END IF;|IF <not> <test> THEN <steps> ELSE <steps> END IF;"
            + "|<steps> EXCEPTION WHEN duplicate_table OR duplicate_object THEN NULL;"
            + "|<steps> EXCEPTION WHEN others THEN NULL;|EXECUTE concat($q$<statement>$q$, '');",
        ["steps"] = "<statement>;|<statement>;|<statement>; <statement>;",
        ["not"] = "|NOT",
        ["test"] = "true|to_regclass('<table>') IS NULL|to_regclass('<name>') IS NULL"
            + "|EXISTS (SELECT FROM pg_constraint WHERE conname = '<any>')"
            + "|EXISTS (SELECT FROM pg_tables WHERE tablename = '<table>')"
            + "|EXISTS (SELECT FROM pg_attribute WHERE attrelid = to_regclass('<table>') AND attname = '<column>')",
    };

    private static readonly Dictionary<string, string> Sqlite = new()
    {
        ["type"] = "INTEGER|integer|INT|TEXT|",
        ["option"] = "||||ON CONFLICT IGNORE",
        ["column"] = "[c]|`a`",
        ["clause"] = "PRIMARY KEY DESC|COLLATE NOCASE",
        ["create"] = "CREATE TABLE <table> <body>|CREATE TABLE IF NOT EXISTS main.<table> <body>"
            + "|CREATE TABLE <table> <body> WITHOUT ROWID|CREATE TABLE <table> <body> STRICT",
    };

    private readonly Random _random = new(seed);
    private readonly Dictionary<string, string>[] _grammars = dialect switch
    {
        DatabaseProvider.PostgreSql => [Common, PostgreSql],
        DatabaseProvider.Sqlite => [Common, Sqlite],
        DatabaseProvider.SqlServer => throw new NotSupportedException("There is no grammar for T-SQL."),
    };

    public string Next() => Expand("<statement>") + ";";

    public string NextBlock() => Expand("DO $$ BEGIN <block> END $$;");

    private string Expand(string text) => Regex.Replace(text, @"<(\w+)>", symbol =>
    {
        var name = symbol.Groups[1].Value;
        string[] choices = [.. _grammars.SelectMany(grammar => grammar.GetValueOrDefault(name)?.Split('|') ?? [])];
        return Expand(choices[_random.Next(choices.Length)]);
    });
}
