<tool id="allmcs_find" name="Maximum common substructure" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>of a set of molecules</description>
    <macros>
        <import>macros.xml</import>
    </macros>
    <expand macro="edam"/>
    <expand macro="requirements"/>
    <expand macro="stdio">
        <exit_code range="1" level="fatal" description="The input cannot be used"/>
    </expand>
    <command><![CDATA[
@PREAMBLE@
#set $wanted = str($extra_outputs).split(",")
allmcs find
@INPUT_FLAGS@
@SEARCH_FLAGS@
--threads "\${GALAXY_SLOTS:-1}"
#if $details.set_name
    --set-name ${shlex.quote(str($details.set_name))}
#elif $source.kind == "one"
    --set-name $quoted_name($source.dataset)
#end if
--output solutions.tsv
#if "smarts" in $wanted
    --smarts core.smarts
#end if
#if "mapping" in $wanted
    --mapping mapping.tsv
#end if
#if "image" in $wanted
    --image picture --image-format $details.image_format
#end if
#if "report" in $wanted
    --report report.html
#end if
#if "sdf" in $wanted or $details.align
    --sdf molecules.sdf $details.align
#end if
#if "rgroups" in $wanted
    --rgroups rgroups.tsv
#end if
#if "outliers" in $wanted
    --outliers outliers.tsv
#end if
#if "json" in $wanted
    --json result.json
#end if
    ]]></command>
    <inputs>
        <expand macro="molecules"/>
        <expand macro="question"/>
        <param name="extra_outputs" type="select" multiple="true" optional="true" display="checkboxes" label="Outputs besides the table of substructures">
            <expand macro="smarts_and_mapping_options"/>
            <option value="image" selected="true">Picture of the molecules with the substructures highlighted</option>
            <option value="rgroups">R-group table: the substituents at each position of the core</option>
            <option value="outliers">Outliers: the molecules that keep the substructure small</option>
            <option value="sdf">SDF of the molecules, with the SMARTS and matched atoms as fields</option>
            <option value="report">Report to pass on (one HTML page)</option>
            <option value="json">JSON with the whole result and the settings</option>
        </param>
        <expand macro="search_sections"/>
        <expand macro="reading"/>
        <section name="details" title="Output details" expanded="false">
            <param argument="--align" type="boolean" truevalue="--align" falsevalue="" checked="false" label="Superimpose 3D molecules on the first, by the substructure" help="Adds the SDF output, with the moved coordinates and each molecule's RMSD."/>
            <param argument="--image-format" type="select" label="Picture format" help="Most Galaxy servers show SVG only as text; download it to view it.">
                <option value="png" selected="true">PNG</option>
                <option value="svg">SVG</option>
            </param>
            <param argument="--set-name" type="text" optional="true" label="Name for this set in the tables" help="Leave empty for the name of the dataset, or 1 when there are several.">
                <expand macro="verbatim"/>
            </param>
        </section>
    </inputs>
    <outputs>
        <data name="solutions" format="tabular" from_work_dir="solutions.tsv" label="Substructures: ${tool.name} on ${on_string}">
            <expand macro="columns" names="@SOLUTION_COLUMNS@"/>
        </data>
        <expand macro="smarts_and_mapping_outputs"/>
        <data name="image" format="png" from_work_dir="picture" label="Picture: ${tool.name} on ${on_string}">
            <filter>extra_outputs and "image" in extra_outputs</filter>
            <change_format>
                <when input="details.image_format" value="svg" format="svg"/>
            </change_format>
        </data>
        <data name="rgroups" format="tabular" from_work_dir="rgroups.tsv" label="R-groups: ${tool.name} on ${on_string}">
            <filter>extra_outputs and "rgroups" in extra_outputs</filter>
        </data>
        <data name="outliers" format="tabular" from_work_dir="outliers.tsv" label="Outliers: ${tool.name} on ${on_string}">
            <filter>extra_outputs and "outliers" in extra_outputs</filter>
            <expand macro="columns" names="set,removed,molecule,name,gain,size,upper_bound,status,smarts"/>
        </data>
        <data name="sdf" format="sdf" from_work_dir="molecules.sdf" label="Molecules: ${tool.name} on ${on_string}">
            <filter>(extra_outputs and "sdf" in extra_outputs) or details["align"]</filter>
        </data>
        <data name="report" format="html" from_work_dir="report.html" label="Report: ${tool.name} on ${on_string}">
            <filter>extra_outputs and "report" in extra_outputs</filter>
        </data>
        <data name="json" format="json" from_work_dir="result.json" label="JSON: ${tool.name} on ${on_string}">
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
