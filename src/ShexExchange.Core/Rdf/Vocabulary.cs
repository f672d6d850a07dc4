namespace ShexExchange.Rdf;

/// <summary>The XML Schema datatypes that the module names.</summary>
internal static class Xsd
{
    public const string Namespace = "http://www.w3.org/2001/XMLSchema#";
    public const string String = Namespace + "string";
    public const string Boolean = Namespace + "boolean";
    public const string Integer = Namespace + "integer";
    public const string Decimal = Namespace + "decimal";
    public const string Double = Namespace + "double";
    public const string Float = Namespace + "float";
    public const string Date = Namespace + "date";
    public const string Time = Namespace + "time";
    public const string DateTime = Namespace + "dateTime";
    public const string HexBinary = Namespace + "hexBinary";
    public const string Language = Namespace + "language";
}

/// <summary>The terms of RDF itself that the module names.</summary>
internal static class RdfVocabulary
{
    public const string Namespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public const string SchemaNamespace = "http://www.w3.org/2000/01/rdf-schema#";
    public const string Type = Namespace + "type";
    public const string LangString = Namespace + "langString";
    public const string First = Namespace + "first";
    public const string Rest = Namespace + "rest";
    public const string Nil = Namespace + "nil";
}

/// <summary>How the chase spells what it invents. Saved graphs depend on these, so they never change.</summary>
internal static class NullSpelling
{
    public const string Datatype = "urn:x-shexexchange:null";
    public const string IriPrefix = Datatype + ":";

    /// <summary>Begins the label of a null blank node. No label from a <c>BLANK</c> constructor begins so.</summary>
    public const string BlankPrefix = "null-";
}
