- doc: Mapping over the collection gives a result for each SDF, named by its identifier.
  job:
    series:
      class: Collection
      collection_type: list
      elements:
        - class: File
          identifier: xanthines
          path: ../../../tool/test-data/xanthines.sdf
          filetype: sdf
        - class: File
          identifier: Jo's "second" series
          path: ../../../tool/test-data/benzodiazepines.sdf
          filetype: sdf
  outputs:
    cores:
      asserts:
        - {that: has_n_lines, n: 3}
        - that: has_text_matching
          expression: '\nJo''s "second" series\t1\t\S+\t\S+\t19\t21\t3\toptimal.*\nxanthines\t1\t\S+\t\S+\t12\t13\t3\toptimal'
    rgroups:
      element_tests:
        xanthines:
          asserts:
            - {that: has_text_matching, expression: '\nxanthines\t1\t1\tcaffeine\t'}
        Jo's "second" series:
          asserts:
            - {that: has_text_matching, expression: '\nJo''s "second" series\t1\t3\tlorazepam\t'}
    pictures:
      element_tests:
        xanthines:
          asserts:
            - {that: has_image_width, min: 400}
