- doc: The molecules heavier than 300 are the four penicillins.
  job:
    molecules:
      class: File
      path: ../../../tool/test-data/clustered.tsv
      filetype: tabular
    condition: c4>300
  outputs:
    core:
      asserts:
        - {that: has_text_matching, expression: '\t17\t18\t4\toptimal'}
    rgroups:
      asserts:
        - {that: has_n_lines, n: 5}
        - {that: has_text_matching, expression: '\tpenicillin V\t.*c1ccc\(O\[\*:\d\]\)cc1'}
    picture:
      asserts:
        - {that: has_image_width, min: 400}
