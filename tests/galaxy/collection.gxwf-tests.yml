- doc: Identifiers name the untitled molecules, character for character.
  job:
    molecules:
      class: Collection
      collection_type: list
      elements:
        - {class: File, identifier: three drugs, path: ../../tool/test-data/benzodiazepines.sdf, filetype: sdf}
        - {class: File, identifier: 'Jo''s "bromo" <b> [$HOME] #2', path: ../../tool/test-data/untitled.mol, filetype: mol}
        - {class: File, identifier: "--help; `id`", path: ../../tool/test-data/phenazepam.inchi, filetype: inchi}
  outputs:
    mapping:
      asserts:
        - {that: has_text, text: "\t4\tJo's \"bromo\" <b> [$HOME] #2\t", n: 19}
        - {that: has_text_matching, expression: '\t5\t''--help; `id`\t1\t\d+\t\d+\tBr\n'}
    report:
      asserts:
        - {that: has_text, text: "&lt;b&gt; [$HOME] #2"}
        - {that: not_has_text, text: "<b> [$HOME]"}
        - {that: not_has_text, text: dataset_}
    sdf:
      asserts:
        - {that: has_line, line: $$$$, n: 5}
        - {that: not_has_text, text: dataset_}
