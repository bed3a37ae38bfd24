"""The page “Project and site”, and choosing where a building stands, which an assignment does too."""
