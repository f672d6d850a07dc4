namespace ShexExchange.Sql;

/// <summary>
/// Each dialect's functions. Over files, a query in any dialect runs on DuckDB, so no name may be listed that has
/// another kind there. Tests hold the lists against the catalogs of PostgreSQL, SQLite and DuckDB.
/// </summary>
internal static class FunctionLists
{
    /// <summary>With the words of the standard that are written like functions.</summary>
    private const string Shared = """
        abs acos all any asin atan ceiling coalesce concat concat_ws cos degrees exists exp floor log log10 lower ltrim
        nullif pi power radians replace round row rtrim sign sin some sqrt substring tan trim upper
        current_date current_time current_timestamp
        """;

    private const string SharedAggregates = "avg count max min string_agg sum";

    /// <summary>DuckDB's only functions that give rows from a select list.</summary>
    private const string SharedRowGivers = "generate_subscripts regexp_split_to_table unlist unnest";

    private const string OfPostgreSql = """
        age array_append array_cat array_dims array_length array_lower array_position array_prepend array_remove
        array_replace array_to_json array_to_string array_upper ascii atan2 bit_length btrim cardinality cbrt ceil
        char_length character_length chr convert_from convert_to cot current_catalog current_role current_schema
        current_user date date_bin date_part date_trunc decode div encode exp extract factorial format gcd greatest host
        initcap isfinite json_array_length json_build_array json_build_object json_extract_path json_extract_path_text
        json_typeof jsonb_array_length jsonb_build_array jsonb_build_object jsonb_extract_path jsonb_extract_path_text
        jsonb_path_query_first jsonb_pretty jsonb_set jsonb_strip_nulls jsonb_typeof justify_days justify_hours
        justify_interval lcm least left length ln localtime localtimestamp lpad make_date make_interval make_time
        make_timestamp make_timestamptz md5 mod normalize now num_nonnulls num_nulls octet_length overlay position pow
        quote_ident quote_literal quote_nullable regexp_count regexp_instr regexp_like regexp_match regexp_replace
        regexp_split_to_array regexp_substr repeat reverse right row_to_json rpad scale session_user sha224 sha256
        sha384 sha512 split_part starts_with string_to_array strpos substr timezone to_ascii to_char to_date to_hex
        to_json to_jsonb to_number to_timestamp translate trim_scale trunc user width_bucket
        """;

    private const string PostgreSqlAggregates = """
        array_agg bit_and bit_or bool_and bool_or corr covar_pop covar_samp every json_agg json_object_agg jsonb_agg
        jsonb_object_agg mode percentile_cont percentile_disc stddev stddev_pop stddev_samp var_pop var_samp variance
        """;

    private const string OfSqlServer = """
        ascii atn2 binary_checksum char charindex checksum choose convert cot current_user datalength date_bucket
        dateadd datediff datediff_big datefromparts datename datepart datetime2fromparts datetimefromparts
        datetimeoffsetfromparts datetrunc day difference eomonth format greatest hashbytes iif isdate isjson isnull
        isnumeric json_modify json_query json_value least left len month nchar parsename patindex quotename replicate
        reverse right session_user soundex space square str string_escape stuff switchoffset system_user timefromparts
        todatetimeoffset translate try_convert unicode user year
        """;

    private const string SqlServerAggregates = "approx_count_distinct checksum_agg count_big stdev stdevp var varp";

    private const string OfSqlite = """
        atan2 ceil char date datetime format glob hex ifnull iif instr json json_array json_array_length json_extract
        json_object json_quote json_type json_valid julianday length like ln log2 mod octet_length pow printf quote
        strftime substr time timediff trunc typeof unhex unicode unixepoch
        """;

    private const string SqliteAggregates = "group_concat json_group_array json_group_object total";

    private const string OfDuckDb = """
        array_extract base64 century contains date_add date_diff date_sub dayname dayofmonth dayofweek dayofyear decade
        ends_with epoch epoch_ms even from_base64 from_hex hour if isinf isnan isodow isoyear json_extract_string
        last_day lcase levenshtein list_contains list_distinct list_extract list_sort list_value minute monthname
        nfc_normalize prefix quarter regexp_escape regexp_extract regexp_extract_all regexp_full_match second sha1
        str_split string_split strip_accents strlen strptime suffix time_bucket to_base64 today try_strptime ucase
        url_decode url_encode week weekday yearweek
        """;

    private const string DuckDbAggregates = """
        any_value arg_max arg_min count_if first last list listagg max_by median min_by product quantile_cont
        quantile_disc
        """;

    private const string Volatile = """
        array clock_timestamp gen_random_uuid getdate getutcdate newid rand random randomblob sysdatetime
        sysdatetimeoffset sysutcdatetime timeofday uuid
        """;

    public static BuiltInFunctions PostgreSql =>
        field ??= Of(FunctionKind.MayGiveRows, OfPostgreSql, PostgreSqlAggregates);

    /// <summary>It takes rows from a function only after <c>FROM</c> or <c>APPLY</c>.</summary>
    public static BuiltInFunctions SqlServer => field ??= Of(FunctionKind.Unknown, OfSqlServer, SqlServerAggregates);

    /// <summary>It takes rows from a function only after <c>FROM</c>.</summary>
    public static BuiltInFunctions Sqlite => field ??= Of(FunctionKind.Unknown, OfSqlite, SqliteAggregates);

    /// <summary>Those of any of the databases, and DuckDB's.</summary>
    public static BuiltInFunctions OfAny => field ??= Of(
        FunctionKind.MayGiveRows,
        $"{OfPostgreSql} {OfSqlServer} {OfSqlite} {OfDuckDb}",
        $"{PostgreSqlAggregates} {SqlServerAggregates} {SqliteAggregates} {DuckDbAggregates}");

    private static BuiltInFunctions Of(FunctionKind others, string deterministic, string aggregates) =>
        BuiltInFunctions.Of(
            others,
            (FunctionKind.Deterministic, $"{Shared} {deterministic}"),
            (FunctionKind.Volatile, Volatile),
            (FunctionKind.Aggregate, $"{SharedAggregates} {aggregates}"),
            (FunctionKind.MayGiveRows, SharedRowGivers));
}
