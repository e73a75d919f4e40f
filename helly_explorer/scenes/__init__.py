"""Steps as pictures, tables and sentences. Pure functions: nothing here touches a widget."""
