using System.Text;
using System.Text.RegularExpressions;

namespace ShexExchange.Relational;

/// <summary>
/// A database's own test of whether values of two columns are equal. It may find <c>abc</c> equal to <c>ABC</c>, or
/// <c>1</c> to <c>1.0E0</c>. Which values those are is left to the server: all that is known here is whether the test
/// is ours, and how it relates to the tests of keys and of other joins.
/// </summary>
/// <param name="IsReference">
/// Whether it is the test of a foreign key, which goes by the type and collation of <paramref name="Right"/>, the
/// parent. Otherwise it is SQL's <c>=</c>, where either side may decide.
/// </param>
internal sealed partial record ServerEquality(ColumnType Left, ColumnType Right, bool IsReference = false)
{
    /// <summary>Whether it finds two values equal just when their canonical texts are.</summary>
    public bool IsExact => (Left.Kind, Right.Kind) switch
    {
        (ValueKind.Text, ValueKind.Text) =>
            !IsLoose(Right) && (IsReference || !IsLoose(Left)) && KeepsText,
        (ValueKind.Integer or ValueKind.Decimal, ValueKind.Integer or ValueKind.Decimal) => true,
        (ValueKind.Double, ValueKind.Double) => HaveOneName(Left, Right) && !IsLoose(Right),
        (ValueKind.Time, ValueKind.Time) => HasZone(Left) == HasZone(Right),

        // SQL Server keeps each value's offset, and compares the moments.
        (ValueKind.DateTimeOffset, _) when IsNamed(Left, "DATETIMEOFFSET") => false,
        var (left, right) => left == right,
    };

    /// <summary>Whether it compares two texts as they are, and so finds them equal if they are the same.</summary>
    public bool KeepsText => (Left.Kind, Right.Kind) is (ValueKind.Text, ValueKind.Text)
        && PaddingOf(Left) == PaddingOf(Right) && !NeedConverting(Left, Right);

    /// <summary>Whether the two sides have one type and collation, so that it does not matter which decides.</summary>
    private bool IsUniform => AreAlike(Left, Right);

    /// <summary>What is left out of a text by some collation: punctuation, spaces and leading zeros.</summary>
    [GeneratedRegex("[^A-Z0-9]|(?<![0-9])0+(?=[0-9])")]
    private static partial Regex Ignorable { get; }

    /// <summary>The test of a column against a constant, which takes the column's type but is not padded.</summary>
    public static ServerEquality WithConstant(ColumnType column) =>
        new(column, PaddingOf(column) is null ? column : column with { Name = "", IsPadded = false });

    /// <summary>
    /// False only for two constants that no collation takes for one: they are ASCII, and differ in their letters or
    /// digits. Finnish collations take <c>W</c> for <c>V</c>.
    /// </summary>
    public static bool MayEqual(string a, string b)
    {
        return !Ascii.IsValid(a) || !Ascii.IsValid(b) || Essence(a) == Essence(b);

        static string Essence(string text) => Ignorable.Replace(text.ToUpperInvariant(), "").Replace('W', 'V');
    }

    /// <summary>The length up to which the type fills its values with spaces. Null if it does not.</summary>
    public static int? PaddingOf(ColumnType type)
    {
        if (type.Collation is not null)
        {
            return type.IsPadded ? type.Length ?? 0 : null;
        }

        // A CHAR(5) of no known database may be that of one that pads.
        var written = WrittenType.Parse(type.Name);
        return written.IsPadded ? written.PaddedLength ?? 0 : null;
    }

    /// <summary>
    /// Whether values that it finds equal are equal for a key on a column of this type too. A join on that key then
    /// finds at most one row.
    /// </summary>
    public bool Keeps(ColumnType key) => YieldsTo(Right, key) && (IsReference || YieldsTo(Left, key));

    /// <summary>Whether it finds equal all values that the other does.</summary>
    public bool Covers(ServerEquality other) =>
        this == other || (IsUniform && other.IsUniform && AreAlike(Left, other.Left));

    private static bool IsLoose(ColumnType type) => type.Collation is { IsExact: false } || type.HasEqualSpellings;

    private static bool HaveOneName(ColumnType a, ColumnType b) =>
        a.Name.Equals(b.Name, StringComparison.OrdinalIgnoreCase);

    private static bool NeedConverting(ColumnType a, ColumnType b) => (a.IsOpaque || b.IsOpaque) && !HaveOneName(a, b);

    private static bool HasZone(ColumnType time) =>
        IsNamed(time, "TIMETZ") || time.Name.EndsWith("WITH TIME ZONE", StringComparison.OrdinalIgnoreCase);

    private static bool IsNamed(ColumnType type, string start) =>
        type.Name.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    private static bool AreAlike(ColumnType a, ColumnType b) =>
        a.Kind == b.Kind && a.Collation == b.Collation && YieldsTo(a, b) && YieldsTo(b, a);

    /// <summary>Whether a value of one type is compared with a key as the key's own are, or more strictly.</summary>
    private static bool YieldsTo(ColumnType other, ColumnType key) => (other.Kind, key.Kind) switch
    {
        (ValueKind.Text, ValueKind.Text) => TextYieldsTo(other, key),

        // A text, or a number with no exponent, is converted to the key's type or to one that holds all its values.
        (ValueKind.Text, _) => true,
        (ValueKind.Integer or ValueKind.Decimal, ValueKind.Integer or ValueKind.Decimal or ValueKind.Double) => true,
        var (own, wanted) => own == wanted,
    };

    private static bool TextYieldsTo(ColumnType other, ColumnType key)
    {
        var imposesCollation = IsLoose(other)
            && (other.Collation != key.Collation || key.Collation == Collation.Unknown);
        var imposesPadding = PaddingOf(other) is not null && PaddingOf(key) is null;

        // SQL Server compares a varchar with an nvarchar by Unicode's rules, under which more is equal.
        var imposesUnicode = IsLoose(key) && IsNamed(other, "N") && !IsNamed(key, "N");
        return !imposesCollation && !imposesPadding && !imposesUnicode && !NeedConverting(other, key);
    }
}
