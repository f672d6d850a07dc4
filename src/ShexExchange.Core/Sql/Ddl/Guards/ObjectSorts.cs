using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>The sorts of object that catalogs tell apart, as far as a draft does too.</summary>
[Flags]
internal enum Sorts
{
    None = 0,
    Table = 1,
    PartitionedTable = 2,
    View = 4,

    /// <summary>A foreign table, or a view of PostgreSQL's, which may be materialized.</summary>
    OtherRelation = 8,
    PrimaryKey = 16,
    Unique = 32,
    ForeignKey = 64,
    Check = 128,

    /// <summary>One of SQL Server's, which a draft does not tell apart.</summary>
    CheckOrDefault = 256,
    Index = 512,
    Tables = Table | PartitionedTable,
    Keys = PrimaryKey | Unique,
    Constraints = Keys | ForeignKey | Check,
    Relations = Tables | View | OtherRelation | Keys | Index,
    Any = Relations | Constraints | CheckOrDefault,
}

/// <summary>What the catalogs' names and codes say of an object's sort. One that is not known fits nothing.</summary>
internal static class ObjectSorts
{
    public static Sorts Of(Subject subject, SourceDialect dialect) => subject.Kind switch
    {
        SubjectKind.Table or SubjectKind.Column => OfTable(subject.Table, dialect),
        SubjectKind.Constraint when subject.IsIndex => Sorts.Index,
        SubjectKind.Constraint => subject.Constraint switch
        {
            ConstraintKind.PrimaryKey => Sorts.PrimaryKey,
            ConstraintKind.Unique => Sorts.Unique,
            ConstraintKind.ForeignKey => Sorts.ForeignKey,
            ConstraintKind.Other or null => dialect.IsTransactSql ? Sorts.CheckOrDefault : Sorts.Check,
        },
    };

    public static Sorts ListedIn(QualifiedName catalog) => catalog.Last.ToUpperInvariant() switch
    {
        "OBJECTS" or "ALL_OBJECTS" or "SYSOBJECTS" or "SCHEMAS" or "PG_NAMESPACE" => Sorts.Any,
        "COLUMNS" or "ALL_COLUMNS" or "SYSCOLUMNS" or "PG_ATTRIBUTE" => Sorts.Any,
        "PG_CLASS" => Sorts.Relations,
        "TABLES" when catalog.Parts.Contains("INFORMATION_SCHEMA", StringComparer.OrdinalIgnoreCase) =>
            Sorts.Tables | Sorts.View,
        "TABLES" or "PG_TABLES" => Sorts.Tables,
        "VIEWS" => Sorts.View,
        "INDEXES" or "SYSINDEXES" or "INDEX_COLUMNS" or "PG_INDEXES" or "PG_INDEX" => Sorts.Keys | Sorts.Index,
        "KEY_CONSTRAINTS" => Sorts.Keys,
        "FOREIGN_KEYS" or "FOREIGN_KEY_COLUMNS" or "REFERENTIAL_CONSTRAINTS" => Sorts.ForeignKey,
        "KEY_COLUMN_USAGE" or "CONSTRAINT_COLUMN_USAGE" => Sorts.Keys | Sorts.ForeignKey,
        "TABLE_CONSTRAINTS" or "PG_CONSTRAINT" => Sorts.Constraints,
        _ => Sorts.None,
    };

    /// <param name="column">The catalog's column, in lower case, or the function that takes the code.</param>
    public static Sorts Coded(string column, string code) => (column, code.TrimEnd()) switch
    {
        ("type" or "xtype", "U" or "u") or ("relkind", "r") or ("objectproperty", "IsUserTable" or "IsTable") =>
            Sorts.Table,
        ("type" or "xtype", "V" or "v") or ("table_type", "VIEW") or ("objectproperty", "IsView") => Sorts.View,
        ("table_type", "BASE TABLE") => Sorts.Tables,
        ("relkind", "p") => Sorts.PartitionedTable,
        ("relkind", "i") => Sorts.Keys | Sorts.Index,
        ("type" or "xtype", "PK") or ("contype", "p") or ("constraint_type", "PRIMARY KEY")
            or ("objectproperty", "IsPrimaryKey") => Sorts.PrimaryKey,
        ("type" or "xtype", "UQ") or ("contype", "u") or ("constraint_type", "UNIQUE")
            or ("objectproperty", "IsUniqueCnst") => Sorts.Unique,
        ("type" or "xtype", "F") or ("contype", "f") or ("constraint_type", "FOREIGN KEY")
            or ("objectproperty", "IsForeignKey") => Sorts.ForeignKey,
        ("contype", "c") or ("constraint_type", "CHECK") => Sorts.Check,
        ("objectproperty", "IsConstraint") => Sorts.Constraints | Sorts.CheckOrDefault,
        _ => Sorts.None,
    };

    /// <summary>Reads <c>= 'U'</c> or <c>IN ('U', 'V')</c>. Anything else gives no codes.</summary>
    public static string[] CodesIn(SqlCursor comparison)
    {
        List<SqlCursor> items = comparison.At("IN (") && comparison.Accept("IN") ? comparison.Group().Items()
            : comparison.Accept("=") ? [comparison.Until("AND OR ) WHERE JOIN INNER LEFT ORDER FOR END ELSE")]
            : [];
        return items.TrueForAll(item => item.Rest is [{ Kind: SqlTokenKind.String }])
            ? [.. items.Select(item => item.Peek().Text)]
            : [];
    }

    private static Sorts OfTable(DraftTable table, SourceDialect dialect) => table switch
    {
        { IsView: true } when dialect.IsTransactSql => Sorts.View,
        { IsView: true } or { IsForeign: true } => Sorts.OtherRelation,
        { IsPartitioned: true } => Sorts.PartitionedTable,
        _ => Sorts.Table,
    };
}
