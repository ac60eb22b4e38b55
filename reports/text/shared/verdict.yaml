# The headline. "All checks are met" (`passed`) and `failed` are in common.yaml.
verdict_attention: {en: "Needs attention: {what}.", ja: "要確認：{what}。"}
verdict_also: {en: " Also: {what}.", ja: "ほかに要確認：{what}。"}
verdict_separator: {en: "; ", ja: "、"}
verdict_one_warning: {en: "1 warning", ja: "警告 1 件"}
verdict_warnings: {en: "{count} warnings", ja: "警告 {count} 件"}
verdict_faulty_table: {en: "the printed table is faulty", ja: "係数表に誤りがあります"}
verdict_limits_met: {en: " The stated limits are met.", ja: "指定された限界値は満たしています。"}
verdict_limits_none: {en: " No limits were set.", ja: "限界値は指定されていません。"}
verdict_not_judged:
  en: "No limits were set, so the results are not judged."
  ja: "限界値が指定されていないため、合否は判定していません。"
verdict_more_warnings:
  en: "… and {count} more, marked in the report."
  ja: "ほか {count} 件の警告を本文中に示します。"
