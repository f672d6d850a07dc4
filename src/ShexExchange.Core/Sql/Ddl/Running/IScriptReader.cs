namespace ShexExchange.Sql;

/// <summary>Applies SQL of one grammar to a run's draft.</summary>
internal interface IScriptReader
{
    /// <summary>Applies a whole file, with the lines in it that are for the tool that runs it.</summary>
    void ApplyScript(SqlText script);

    /// <summary>Applies SQL that a script hands to the server in a string.</summary>
    void ApplyBatch(SqlText batch);
}
