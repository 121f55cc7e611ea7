<tool id="allmcs_batch" name="Common substructures of many sets" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>for each cluster, dataset or pair</description>
    <macros>
        <import>macros.xml</import>
        <xml name="min_similarity">
            <param argument="--min-similarity" type="float" min="0" max="1" optional="true" label="List only pairs with at least this similarity" help="From 0 to 1. Pairs that cannot reach it are not searched, which saves much time."/>
        </xml>
    </macros>
    <expand macro="edam"/>
    <expand macro="requirements"/>
    <expand macro="stdio">
        <!-- Exit code 1 is also how a complete run says that some of its sets failed, and then the tables are usable. -->
        <exit_code range="1" level="warning" description="Not every set could be searched"/>
        <regex match="(?s)\A(?!(.*\n)?Finished [\d,]+ set)" source="stderr" level="fatal" description="The run did not finish"/>
    </expand>
    <command><![CDATA[
@PREAMBLE@
#set $wanted = str($extra_outputs).split(",")
allmcs batch
@INPUT_FLAGS@
--by $sets.by
#if $sets.by == "field"
    --field ${shlex.quote(str($sets.field))}
#elif $sets.by == "reference"
    --reference '$sets.reference' --reference-name $quoted_name($sets.reference)
#end if
#if str($sets.by) in ("pairs", "reference") and str($sets.min_similarity)
    --min-similarity $sets.min_similarity
#end if
@SEARCH_FLAGS@
--jobs "\${GALAXY_SLOTS:-1}"
--output solutions.tsv
#if "smarts" in $wanted
    --smarts core.smarts
#end if
#if "mapping" in $wanted
    --mapping mapping.tsv
#end if
#if "json" in $wanted
    --json results.jsonl
#end if
    ]]></command>
    <inputs>
        <expand macro="molecules"/>
        <conditional name="sets">
            <param argument="--by" type="select" label="Find the common substructures of">
                <option value="field" selected="true">Each cluster: the molecules that share a value in a column or SD field</option>
                <option value="file">Each dataset</option>
                <option value="pairs">Each pair of molecules</option>
                <option value="reference">Each molecule with each reference molecule</option>
                <option value="line">Each line of comma-separated SMILES</option>
            </param>
            <when value="field">
                <param argument="--field" type="text" optional="false" label="Column or SD field that names the cluster" help="Its name, such as cluster; in a table with no header, its number. A cluster's rows need not be adjacent.">
                    <expand macro="verbatim"/>
                    <validator type="empty_field"/>
                </param>
            </when>
            <when value="file"/>
            <when value="pairs">
                <expand macro="min_similarity"/>
            </when>
            <when value="reference">
                <param argument="--reference" type="data" format="@FORMATS@" label="Reference molecules"/>
                <expand macro="min_similarity"/>
            </when>
            <when value="line"/>
        </conditional>
        <expand macro="question"/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Outputs besides the table of substructures">
            <expand macro="smarts_and_mapping_options"/>
            <option value="json">JSON, one line for each set</option>
        </param>
        <expand macro="search_sections"/>
        <expand macro="reading"/>
    </inputs>
    <outputs>
        <data name="solutions" format="tabular" from_work_dir="solutions.tsv" label="Substructures: ${tool.name} on ${on_string}">
            <actions>
                <conditional name="sets.by">
                    <when value="pairs">
                        <action name="column_names" type="metadata" default="@SOLUTION_COLUMNS@,reason,similarity,name_1,name_2"/>
                    </when>
                    <when value="reference">
                        <action name="column_names" type="metadata" default="@SOLUTION_COLUMNS@,reason,similarity,name_1,name_2"/>
                    </when>
                    <when value="field">
                        <action name="column_names" type="metadata" default="@SOLUTION_COLUMNS@,reason"/>
                    </when>
                    <when value="file">
                        <action name="column_names" type="metadata" default="@SOLUTION_COLUMNS@,reason"/>
                    </when>
                    <when value="line">
                        <action name="column_names" type="metadata" default="@SOLUTION_COLUMNS@,reason"/>
                    </when>
                </conditional>
            </actions>
        </data>
        <expand macro="smarts_and_mapping_outputs"/>
        <!-- Galaxy has no type for JSON Lines. -->
        <data name="json" format="txt" from_work_dir="results.jsonl" label="JSON Lines: ${tool.name} on ${on_string}">
            <filter>extra_outputs and "json" in extra_outputs</filter>
        </data>
        <expand macro="skipped_output"/>
    </outputs>
    <tests>
    </tests>
    <help><![CDATA[
HELP
    ]]></help>
    <expand macro="citations"/>
</tool>
