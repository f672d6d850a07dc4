using System.Globalization;

namespace ShexExchange.Relational;

/// <summary>The parts of a type's name, such as <c>nvarchar(80)</c> or <c>public.citext[]</c>.</summary>
/// <param name="BaseName">In upper case, and without the schema that an extension's type comes with.</param>
internal readonly record struct WrittenType(string BaseName, int? Size, bool IsArray)
{
    /// <summary>Whether its values, or those in its arrays, are characters that a server collates.</summary>
    public bool HoldsCharacters => IsOfFixedWidth
        || BaseName is "TEXT" or "NTEXT" or "VARCHAR" or "NVARCHAR" or "CHARACTER VARYING" or "CHAR VARYING"
            or "NCHAR VARYING" or "NATIONAL CHARACTER VARYING" or "CITEXT" or "NAME" or "SYSNAME" or "SQL_VARIANT";

    /// <summary>Whether a server fills its values up with spaces. SQLite never does.</summary>
    public bool IsPadded => IsOfFixedWidth && !IsArray;

    /// <summary>The length to which a server fills them. A <c>bpchar</c> that states none has none.</summary>
    public int? PaddedLength => IsPadded ? Size ?? (BaseName == "BPCHAR" ? null : 1) : null;

    private bool IsOfFixedWidth => BaseName is "CHAR" or "CHARACTER" or "NCHAR" or "NATIONAL CHARACTER" or "BPCHAR";

    public static WrittenType Parse(string name)
    {
        var parts = name.ToUpperInvariant().Split('(', ')', '[');
        int? size = parts is [_, var text, ..] && int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
        return new WrittenType(parts[0].Split('.')[^1].Trim(), size, IsArray: name.EndsWith(']'));
    }
}
