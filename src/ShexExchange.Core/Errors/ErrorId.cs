namespace ShexExchange.Errors;

/// <summary>What begins an error's <c>FullyQualifiedErrorId</c>. Scripts depend on these names.</summary>
internal enum ErrorId
{
    SyntaxError,
    InvalidSetting,
    InvalidSchema,
    UnsupportedShape,
    MissingTable,
    MissingColumn,
    MalformedFile,
    InvalidValue,
    KeyViolation,
    NoSolution,
    ConstructorCollision,
    MissingValue,
    SourceFailed,
    WriteFailed,
    LimitExceeded,
    AssertionFailed,
}
