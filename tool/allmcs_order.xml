<tool id="allmcs_order" name="Order molecules" version="@TOOL_VERSION@+galaxy@VERSION_SUFFIX@" profile="@PROFILE@" license="MIT">
    <description>least alike first, with their similarity matrix</description>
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
allmcs order
@INPUT_FLAGS@
@LABEL_FLAGS@
--order $order
--output order.tsv
$with_matrix
    ]]></command>
    <inputs>
        <expand macro="molecules"/>
        <param argument="--order" type="select" label="Order">
            <expand macro="measures" minmax="true"/>
        </param>
        <param name="with_matrix" type="boolean" truevalue="--matrix matrix.tsv" falsevalue="" checked="true" label="Also give the similarity of every pair"/>
        <expand macro="maximize"/>
        <expand macro="labels"/>
        <expand macro="rules">
            <token name="stereo"/>
        </expand>
        <expand macro="reading"/>
    </inputs>
    <outputs>
        <data name="ordered" format="tabular" from_work_dir="order.tsv" label="Order: ${tool.name} on ${on_string}">
            <expand macro="columns" names="position,molecule,name"/>
        </data>
        <data name="matrix" format="tabular" from_work_dir="matrix.tsv" label="Similarity matrix: ${tool.name} on ${on_string}">
            <filter>with_matrix</filter>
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
