repo:
  namespace: luxrand
  api: v2.0
